using System.Globalization;
using System.Text.RegularExpressions;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Matpower;

/// <summary>
/// One assignment of plain arithmetic, with MATLAB's precedence. It has no loops, compares only in the condition of
/// an if, and calls only the functions listed here.
/// Anything else is a <see cref="FormatException"/> that gives the cause.
/// </summary>
internal sealed partial class MatpowerStatement
{
    private const int LongestText = 10_000,
        DeepestNesting = 40;

    private static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        ["sqrt"] = Math.Sqrt,
        ["abs"] = Math.Abs,
        ["exp"] = Math.Exp,
        ["log"] = Math.Log,
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
    };

    private readonly MatpowerWorkspace space;
    private readonly string text;
    private readonly Match[] tokens;
    private int at,
        depth;
    private int? last;
    private bool inList;
    private bool isCondition;

    public MatpowerStatement(string source, MatpowerWorkspace space)
    {
        this.space = space;
        text =
            source.Length <= LongestText
                ? Continuation().Replace(source, " ")
                : throw new FormatException("It is too long");
        tokens = Token().Matches(text).ToArray();
    }

    private string Current => at < tokens.Length ? tokens[at].Value : "";

    public void Apply(int line)
    {
        if (Take("["))
        {
            BindConstants();
            return;
        }

        var name = Name();
        if (Current == "(" && space.Table(name) is { } table)
        {
            var (rows, columns) = Subscripts(table);
            Expect("=");
            space.Write(table, rows, columns, Value());
        }
        else
        {
            Expect("=");
            space.Assign(name, Value(), line);
        }
    }

    /// <summary>All that is left of the text, as one expression.</summary>
    public Block Value()
    {
        var value = Range();
        return at == tokens.Length ? value : throw Unexpected();
    }

    [GeneratedRegex(@"\.\.\.[^\r\n]*\r?\n?")]
    private static partial Regex Continuation();

    [GeneratedRegex(
        @"(?<number>([0-9]+(\.(?![*/^])[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?)"
            + @"|(?<name>[A-Za-z]\w*(\.[A-Za-z]\w*)*)|\.[*/^]|[=~!<>]=|&&|\|\||[^ \t]"
    )]
    private static partial Regex Token();

    /// <summary>[PQ, PV, ...] = idx_bus binds by position, whatever the names.</summary>
    private void BindConstants()
    {
        var names = new List<string?>();
        for (; !Take("]"); Take(","))
        {
            names.Add(Take("~") ? null : Name());
        }

        Expect("=");
        if (
            !MatpowerConstants.Lists.TryGetValue(Name(), out var list)
            || names.Count > list.Length
            || (Take("(") && !Take(")"))
            || at < tokens.Length
        )
        {
            throw new FormatException(
                $"A list of names can only take the values of {string.Join(", ", MatpowerConstants.Lists.Keys)}"
            );
        }

        foreach (var (name, constant) in names.Zip(list).Where(pair => pair.First is not null))
        {
            space.Assign(name!, Block.Of(constant.Value), 0);
        }
    }

    private Block Range()
    {
        var from = Sum();
        if (!Take(":"))
        {
            return from;
        }

        var to = Sum();
        return from.IsScalar && to.IsScalar && double.IsInteger(from[0]) && double.IsInteger(to[0])
            ? space.Make(1, (long)Math.Clamp(to[0] - from[0] + 1, 0, int.MaxValue), i => from[0] + i)
            : throw new FormatException("A range must run between two whole numbers");
    }

    private Block Sum()
    {
        var value = Product();

        // In a list, "a -b" is two values.
        while (Current is "+" or "-" && !(inList && SpaceBefore(at) && !SpaceBefore(at + 1)))
        {
            value = Combine(value, tokens[at++].Value, Product());
        }

        return value;
    }

    private Block Product()
    {
        var value = Signed(Power);
        while (Current is "*" or "/" or ".*" or "./")
        {
            value = Combine(value, tokens[at++].Value, Signed(Power));
        }

        return value;
    }

    private Block Signed(Func<Block> operand)
    {
        var negative = false;
        while (Current is "+" or "-")
        {
            negative ^= tokens[at++].Value == "-";
        }

        return negative ? Combine(Block.Of(0), "-", operand()) : operand();
    }

    private Block Power()
    {
        var value = Operand();
        while (Current is "^" or ".^")
        {
            value = Combine(value, tokens[at++].Value, Signed(Operand));
        }

        return value;
    }

    private Block Operand()
    {
        if (at < tokens.Length && tokens[at].Groups["number"].Success)
        {
            return Block.Of(double.Parse(tokens[at++].Value, CultureInfo.InvariantCulture));
        }

        if (Current is "(" or "[")
        {
            return tokens[at++].Value == "["
                ? Inside(List, "]", list: true)
                : Inside(isCondition && last is null ? Either : Range, ")");
        }

        var name = Name();
        var called = Current == "(" && !(inList && SpaceBefore(at));
        if (space.Table(name) is { } table)
        {
            var (rows, columns) = called ? Subscripts(table) : (All(table.Rows), All(table.Columns));
            return space.Read(table, rows, columns);
        }

        if (called && !space.Variables.ContainsKey(name) && Functions.TryGetValue(name, out var function) && Take("("))
        {
            var argument = Inside(Range, ")");
            return space.Make(argument.Rows, argument.Columns, i => function(argument[i]));
        }

        return (name == "end" && last is { } count ? Block.Of(count) : space.Variables.GetValueOrDefault(name))
            ?? throw new FormatException(
                $"{Problems.Quote(name)} is not a table, "
                    + $"a variable set earlier or one of {string.Join(", ", Functions.Keys)}"
            );
    }

    private Block List()
    {
        var values = new List<double>();
        for (; Current != "]"; Take(","))
        {
            var part = Range();
            values.AddRange(
                part.Rows == 1
                    ? space.Make(1, part.Columns, i => part[i]).Values
                    : throw new FormatException("A list cannot join columns")
            );
            if (Current is not ("," or "]") && !SpaceBefore(at))
            {
                throw Unexpected();
            }
        }

        return new(1, values.Count, [.. values]);
    }

    private (Block Rows, Block Columns) Subscripts(Matrix table)
    {
        var outer = last;
        Block Subscript(int count, string closer)
        {
            last = count;
            return Inside(() => Take(":") ? All(count) : Range(), closer);
        }

        Expect("(");
        var both = (Subscript(table.Rows, ","), Subscript(table.Columns, ")"));
        last = outer;
        return both;
    }

    private Block Inside(Func<Block> read, string closer, bool list = false)
    {
        var outer = inList;
        inList = list;
        var value = ++depth <= DeepestNesting ? read() : throw new FormatException("Its brackets nest too deeply");
        Expect(closer);
        inList = outer;
        depth = depth - 1;
        return value;
    }

    private Block All(int count) => space.Make(1, count, i => i + 1);

    private Block Combine(Block left, string sign, Block right)
    {
        var byElement = sign switch
        {
            "*" => left.IsScalar || right.IsScalar,
            "/" => right.IsScalar,
            "^" => left.IsScalar && right.IsScalar,
            _ => true,
        };
        if (
            !byElement || !(left.IsScalar || right.IsScalar || (left.Rows, left.Columns) == (right.Rows, right.Columns))
        )
        {
            throw new FormatException(
                byElement
                    ? $"The two sides of {sign} differ in size"
                    : $"Here {sign} is matrix algebra, where .{sign} works value by value"
            );
        }

        var shape = left.IsScalar ? right : left;
        return space.Make(shape.Rows, shape.Columns, i => sign[^1] switch
            {
                '+' => left[i] + right[i],
                '-' => left[i] - right[i],
                '*' => left[i] * right[i],
                '/' => right[i] != 0 ? left[i] / right[i] : throw new FormatException("It divides by zero"),
                _ => Math.Pow(left[i], right[i]),
            });
    }

    private bool SpaceBefore(int token) => token < tokens.Length && text[tokens[token].Index - 1] is ' ' or '\t';

    private string Name() =>
        at < tokens.Length && tokens[at].Groups["name"].Success ? tokens[at++].Value : throw Unexpected();

    private bool Take(string token)
    {
        var found = Current == token;
        at += found ? 1 : 0;
        return found;
    }

    private void Expect(string token)
    {
        if (!Take(token))
        {
            throw Unexpected();
        }
    }

    private FormatException Unexpected() =>
        new(
            at < tokens.Length
                ? $"It is not plain arithmetic at {Problems.Quote(Current)}"
                : "It is not a whole assignment"
        );
}

using System.Runtime.CompilerServices;
using System.Text;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Matpower;

/// <summary>
/// Reads a .m file as data. It takes assignments of values, plain arithmetic and if blocks, refuses every other
/// statement, and runs nothing.
/// </summary>
internal ref struct MatpowerParser(ReadOnlySpan<byte> text, Origin origin, Problems problems)
{
    private const int MaxRefusals = 200;

    private readonly MatpowerFile file = new(origin);
    private MatpowerScanner scanner = new(text);
    private string? variable;

    private MatpowerWorkspace Space => field ??= new(file);

    public MatpowerFile Parse()
    {
        var ended = false;
        var branches = new MatpowerBranches();
        while (scanner.SkipToStatement())
        {
            var start = scanner;
            var name = scanner.Name();
            if (name == "function" && variable is null)
            {
                scanner.SkipSpaces();
                variable = scanner.Name() is { Length: > 0 } output ? output : null;
                Space.Owner = variable ?? Space.Owner;
                scanner.RestOfLine();
            }
            else if (branches.Handles(name))
            {
                var rest = name is "else" or "try" ? "" : scanner.SkipStatement();
                branches.Follow(name, Condition(rest, start.Line));
            }
            else if (branches.IsSkipping || (ended && branches.IsOpen))
            {
                scanner = start;
                scanner.SkipStatement();
            }
            else if (name is "define_constants" or "return" or "end" or "endfunction" && scanner.AtStatementEnd())
            {
                ended |= name != "define_constants";
            }
            else if (ended || !Assignment(name, start.Line))
            {
                scanner = start;
                Apply(scanner.SkipStatement(), start.Line, ended);
            }
        }

        if (branches.IsOpen && problems.ErrorCount == 0)
        {
            problems.Error(origin.At(scanner.Line), "An if has no end. The file may have been cut short.");
        }

        return file;
    }

    private static void Refuse(Problems problems, Place place, string statement, FormatException refusal) =>
        problems.Error(
            place,
            $"Line {place.Row} has a statement that is not applied: {Problems.Quote(statement)}. {refusal.Message}. "
                + "Load the case in MATPOWER and write it again with savecase."
        );

    private Func<bool> Condition(string condition, int line)
    {
        var space = Space;
        var faults = problems;
        var place = origin.At(line);
        return () =>
        {
            try
            {
                return faults.ErrorCount < MaxRefusals && new MatpowerStatement(condition, space).Holds();
            }
            catch (FormatException refusal)
            {
                Refuse(faults, place, $"if {condition.Trim()}", refusal);
                return false;
            }
        };
    }

    private void Apply(string statement, int line, bool ended)
    {
        try
        {
            // Each refusal is an exception, too slow to repeat for every line of a file that is no case at all.
            if (problems.ErrorCount < MaxRefusals)
            {
                new MatpowerStatement(
                    ended ? throw new FormatException("It follows an end or return") : statement,
                    Space
                ).Apply(line);
            }
        }
        catch (FormatException refusal)
        {
            Refuse(problems, origin.At(line), statement, refusal);
        }
    }

    /// <summary>A value in a table that is written as arithmetic without spaces, such as 135/sqrt(3).</summary>
    private double? Evaluate(ReadOnlySpan<byte> token)
    {
        try
        {
            return
                problems.ErrorCount < MaxRefusals
                && new MatpowerStatement(Encoding.UTF8.GetString(token), Space).Value().Values is [var only]
                ? only
                : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private bool Assignment(string name, int line)
    {
        var parts = name.Split('.', 2);
        var target = parts[0];
        var field = parts.ElementAtOrDefault(1) ?? "";
        scanner.SkipSpaces();
        if (target != (variable ?? (field == "" ? "chgtab" : "mpc")) || !scanner.Take('='))
        {
            return false;
        }

        scanner.SkipSpaces();
        if (scanner.Take('['))
        {
            file.Matrices[field] = ReadMatrix(name, line, keepComments: field == "gen");
        }
        else if (scanner.Take('{'))
        {
            file.Texts[field] = ReadCells(name, line);
        }
        else if (scanner.Quoted() is { } words)
        {
            file.Texts[field] =
            [
                [words],
            ];
        }
        else if (field != "" && MatpowerNumber.TryParse(scanner.Token(), out var value) && scanner.AtStatementEnd())
        {
            file.SetScalar(field, value, line);
        }
        else
        {
            return false;
        }

        file.Lines[field] = line;
        return scanner.AtStatementEnd();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix ReadMatrix(string name, int firstLine, bool keepComments)
    {
        var matrix = new Matrix(origin);
        var lastValueLine = 0;
        while (true)
        {
            scanner.SkipSpaces();
            switch (scanner.Current)
            {
                case MatpowerScanner.End:
                    problems.Error(
                        origin.At(firstLine),
                        $"{name} has no closing bracket. The file may have been cut short."
                    );
                    return matrix;
                case ']':
                    scanner.Advance();
                    matrix.EndRow(lastValueLine);
                    return matrix;
                case ';' or '\n' or '\r':
                    scanner.Advance();
                    matrix.EndRow(lastValueLine);
                    break;
                case ',':
                    scanner.Advance();
                    break;
                case '%' or '#':
                    matrix.EndRow(lastValueLine);
                    var keep = keepComments && lastValueLine == scanner.Line;
                    var comment = scanner.Comment();
                    if (keep)
                    {
                        matrix.Comments[matrix.Rows - 1] = Encoding.UTF8.GetString(comment);
                    }

                    break;
                default:
                    var token = scanner.Token();
                    var value = MatpowerNumber.TryParse(token, out var number) ? number : Evaluate(token);
                    if (value is null)
                    {
                        problems.Error(
                            origin.At(scanner.Line),
                            $"{Problems.Quote(Encoding.UTF8.GetString(token))} in {name} is not a number."
                        );
                    }

                    matrix.Add(value ?? 0);
                    lastValueLine = scanner.Line;
                    break;
            }
        }
    }

    private List<List<string>> ReadCells(string name, int firstLine)
    {
        List<List<string>> rows =
        [
            [],
        ];
        for (scanner.SkipSpaces(); !scanner.Take('}'); scanner.SkipSpaces())
        {
            switch (scanner.Current)
            {
                case MatpowerScanner.End:
                    problems.Error(
                        origin.At(firstLine),
                        $"{name} has no closing brace. The file may have been cut short."
                    );
                    return [];
                case '%' or '#':
                    scanner.Comment();
                    break;
                case ';' or '\n' or '\r':
                    rows.Add([]);
                    scanner.Advance();
                    break;
                case ',' or ']':
                    scanner.Advance();
                    break;
                default:
                    rows[^1].Add(scanner.Quoted() ?? Encoding.UTF8.GetString(scanner.Token()));
                    break;
            }
        }

        rows.RemoveAll(row => row.Count == 0);
        return rows;
    }
}

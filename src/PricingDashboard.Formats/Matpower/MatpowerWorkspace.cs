namespace PricingDashboard.Formats.Matpower;

/// <summary>A value in a statement: numbers in rows.</summary>
internal sealed record Block(int Rows, int Columns, double[] Values)
{
    public bool IsScalar => Values.Length == 1;

    /// <summary>A scalar stands for itself in every position.</summary>
    public double this[int position] => Values[IsScalar ? 0 : position];

    public static Block Of(double value) => new(1, 1, [value]);
}

/// <summary>
/// The variables and tables that a file's statements work on. Every value is counted against one allowance, which
/// bounds time and memory.
/// </summary>
internal sealed class MatpowerWorkspace(MatpowerFile file)
{
    private const long MaxValues = 20_000_000;

    private long spent;

    public Dictionary<string, Block> Variables =>
        field ??= new(MatpowerConstants.All.Select(c => KeyValuePair.Create(c.Name, Block.Of(c.Value))))
        {
            ["true"] = Block.Of(1),
            ["false"] = Block.Of(0),
            ["pi"] = Block.Of(Math.PI),
            ["Inf"] = Block.Of(double.PositiveInfinity),
            ["inf"] = Block.Of(double.PositiveInfinity),
        };

    /// <summary>The variable that the file's function returns.</summary>
    public string Owner { get; set; } = "mpc";

    /// <summary>"bus" for mpc.bus; null for any other kind of name.</summary>
    public string? FieldOf(string name) => name.Split('.') is [var owner, var member] && owner == Owner ? member : null;

    public Matrix? Table(string name) => FieldOf(name) is { } member ? file.Matrices.GetValueOrDefault(member) : null;

    public Block Make(long rows, long columns, Func<int, double> valueAt)
    {
        Spend(rows, columns);
        var values = new double[rows * columns];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = valueAt(i);
            if (double.IsNaN(values[i]))
            {
                throw new FormatException("It gives a value that is not a real number");
            }
        }

        return new((int)rows, (int)columns, values);
    }

    public Block Read(Matrix table, Block rows, Block columns) =>
        Make(rows.Values.Length, columns.Values.Length, i =>
            Cell(table, rows, columns, i) is var (row, column) ? table[row, column] : 0
        );

    public void Write(Matrix table, Block rows, Block columns, Block value)
    {
        var height = rows.Values.Length;
        var width = columns.Values.Length;
        var bothVectors = (height == 1 || width == 1) && (value.Rows, value.Columns) == (width, height);
        if (!value.IsScalar && (value.Rows, value.Columns) != (height, width) && !bothVectors)
        {
            throw new FormatException(
                $"It puts {value.Rows} by {value.Columns} values into {height} by {width} places"
            );
        }

        Spend(height, width);
        for (var i = 0; i < height * width; i++)
        {
            var (row, column) = Cell(table, rows, columns, i);
            table.Set(row, column, value[i]);
        }
    }

    public void Assign(string name, Block value, int line)
    {
        if (FieldOf(name) is { } member && value.IsScalar)
        {
            file.SetScalar(member, value[0], line);
        }
        else
        {
            Variables[name] =
                name != Owner && !name.Contains('.')
                    ? value
                    : throw new FormatException($"Only a variable, or a part of one of {Owner}'s tables, can be set");
        }
    }

    private static (int Row, int Column) Cell(Matrix table, Block rows, Block columns, int position)
    {
        var row = rows.Values[position / columns.Values.Length];
        var column = columns.Values[position % columns.Values.Length];
        return
            double.IsInteger(row)
            && double.IsInteger(column)
            && row >= 1
            && row <= table.Rows
            && column >= 1
            && column <= table.Width((int)row - 1)
            ? ((int)row - 1, (int)column)
            : throw new FormatException($"The table has no row {row}, column {column}");
    }

    private void Spend(long rows, long columns)
    {
        spent += (long)Math.Min((double)rows * columns, MaxValues + 1);
        if (spent > MaxValues)
        {
            throw new FormatException($"The file's statements work on more than {MaxValues:N0} values");
        }
    }
}

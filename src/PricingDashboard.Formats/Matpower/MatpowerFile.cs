using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Matpower;

/// <summary>
/// The assignments in a .m file, by field name: "bus" for mpc.bus, and "" for a variable assigned whole.
/// </summary>
internal sealed class MatpowerFile(Origin origin)
{
    public Origin Origin => origin;
    public Dictionary<string, Matrix> Matrices { get; } = [];
    public Dictionary<string, List<List<string>>> Texts { get; } = [];
    public Dictionary<string, int> Lines { get; } = [];

    public Matrix? ChangeTable => Matrices.GetValueOrDefault("");

    public void SetScalar(string name, double value, int line)
    {
        var scalar = Matrices[name] = new(origin);
        scalar.Add(value);
        scalar.EndRow(line);
        Lines[name] = line;
    }
}

/// <summary>Numbers in rows, each with its line in the file. Columns count from 1, as in MATPOWER's manual.</summary>
internal sealed class Matrix(Origin origin)
{
    private readonly List<double> values = [];
    private readonly List<int> starts = [0];
    private readonly List<int> lines = [];

    public int Rows => lines.Count;

    public int Columns => Rows == 0 ? 0 : Width(0);

    /// <summary>Zero past the end of a row.</summary>
    public double this[int row, int column] => column <= Width(row) ? values[starts[row] + column - 1] : 0;

    public int Width(int row) => starts[row + 1] - starts[row];

    public Place Place(int row) => origin.At(lines[row]);

    /// <summary>The comments at the ends of rows, where they were asked for.</summary>
    public Dictionary<int, string> Comments { get; } = [];

    public void Add(double value) => values.Add(value);

    public void Set(int row, int column, double value) => values[starts[row] + column - 1] = value;

    public void EndRow(int line)
    {
        if (values.Count > starts[^1])
        {
            starts.Add(values.Count);
            lines.Add(line);
        }
    }
}

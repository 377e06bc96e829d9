namespace PricingDashboard.Formats.Tables;

/// <summary>A header and records from a format without lines. As in a CSV file, the header is row 1.</summary>
internal sealed class RecordSource(string[] header, IEnumerable<string[]> records) : IRowSource
{
    private readonly IEnumerator<string[]> rows = records.Prepend(header).GetEnumerator();

    public int Row { get; private set; }

    public IReadOnlyList<string> Cells { get; private set; } = [];

    public string? Fault => null;

    public DecimalMark MarkFor(string cell) => DecimalMark.Point;

    public bool Next()
    {
        while (rows.MoveNext())
        {
            Row++;
            Cells = rows.Current;
            if (Array.Exists(rows.Current, cell => cell.Length > 0))
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose() => rows.Dispose();
}

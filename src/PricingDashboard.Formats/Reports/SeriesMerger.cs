using PricingDashboard.Engine;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Reports;

/// <summary>
/// Gathers values by time and column from any number of files, in any order. A value given twice is kept once.
/// </summary>
internal sealed class SeriesMerger(Duplicates duplicates, IReadOnlyList<string> columnNames)
{
    // Workbooks and the API print the same single-precision value with different digits.
    private const double SameWithin = 0.00005;

    private readonly Dictionary<DateTimeOffset, Row> rows = [];
    private Row? last;

    public int Count => rows.Count;

    public bool IsEmpty => rows.Count == 0;

    public void Add(DateTimeOffset time, int column, double value, Place place)
    {
        if (last?.Time != time && !rows.TryGetValue(time, out last))
        {
            rows.Add(time, last = new(time, place));
        }

        var row = last!;
        if (column >= row.Values.Length)
        {
            row.Values = Widened(row.Values, Math.Max(columnNames.Count, 2 * row.Values.Length));
        }

        var kept = row.Values[column];
        if (double.IsNaN(kept))
        {
            row.Values[column] = value;
        }
        else if (Math.Abs(kept - value) > SameWithin)
        {
            var hint =
                CentralTime.Occurrences(time.DateTime) > 1
                    ? " (that hour occurs twice: mark the second with Y under RepeatedHourFlag)"
                    : "";
            duplicates.Conflict(
                place,
                $"{Problems.Quote(columnNames[column])} at {CentralTime.Label(time)} is both {kept} and {value}{hint}",
                row.First
            );
        }
    }

    /// <summary>Whether there was a value to replace.</summary>
    public bool Replace(DateTimeOffset time, int column, double value)
    {
        if (!rows.TryGetValue(time, out var row) || column >= row.Values.Length || double.IsNaN(row.Values[column]))
        {
            return false;
        }

        row.Values[column] = value;
        return true;
    }

    public void Remove(DateTimeOffset time)
    {
        rows.Remove(time);
        last = null;
    }

    /// <summary>In order of time, with NaN where nothing was given.</summary>
    public (DateTimeOffset[] Times, double[][] Rows) Sorted()
    {
        Row[] sorted = [.. rows.Values];
        Array.Sort(Array.ConvertAll(sorted, row => row.Time.UtcTicks), sorted);
        return (
            Array.ConvertAll(sorted, row => row.Time),
            Array.ConvertAll(sorted, row => Widened(row.Values, columnNames.Count))
        );
    }

    private static double[] Widened(double[] values, int length)
    {
        var filled = Math.Min(values.Length, length);
        Array.Resize(ref values, length);
        values.AsSpan(filled).Fill(double.NaN);
        return values;
    }

    private sealed record Row(DateTimeOffset Time, Place First)
    {
        public double[] Values { get; set; } = [];
    }
}

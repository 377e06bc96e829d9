using PricingDashboard.Engine.History;
using PricingDashboard.Engine.Results;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Reports;

/// <summary>
/// Published times in the shape that the slider and the charts take. The charts get a blank at each gap, so that no
/// line crosses one.
/// </summary>
public sealed class Timeline
{
    private const int Blank = -1;

    private readonly int[] rows;

    public Timeline(DateTimeOffset[] times, TimeSpan step)
    {
        var gaps = RunTimes.Gaps("", times, step).ToDictionary(gap => gap.To, gap => gap.From);
        List<(DateTimeOffset Time, int Row)> points = [];
        foreach (var (row, time) in times.Index())
        {
            // Repeating the row before a gap gives it its width, so that even a lone run shows.
            points.AddRange(
                gaps.TryGetValue(time, out var from) ? [(from, row - 1), (from, Blank), (time, row)] : [(time, row)]
            );
        }

        rows = [.. points.Select(point => point.Row)];
        Plotted =
        [
            .. points.Select(point => new IntervalSummary
            {
                Index = point.Row,
                Time = point.Time,
                Minutes = step.TotalMinutes,
                SystemLambda = 0,
            }),
        ];
        Intervals = [.. Plotted.Where(interval => interval.Index != Blank).DistinctBy(interval => interval.Index)];
    }

    public IReadOnlyList<IntervalSummary> Intervals { get; }

    public IReadOnlyList<IntervalSummary> Plotted { get; }

    public int Clamp(int row) => Math.Clamp(row, 0, Intervals.Count - 1);

    public int PointOf(int row) => Array.IndexOf(rows, Clamp(row));

    public int RowOf(int point) => rows[point] == Blank ? rows[point - 1] : rows[point];

    public SeriesLine Line(string name, Func<int, double> value, int color, bool dotted = false) =>
        new(
            name,
            Array.ConvertAll(rows, row => row == Blank ? double.NaN : value(row)),
            Shared.Figure.SeriesColor(color),
            dotted
        );
}

using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Backcast;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Backcast;

/// <summary>A chart over published intervals, and the interval of each of its points.</summary>
internal sealed record TimeFigure(Figure Figure, int[] Points);

internal static class BackcastCharts
{
    /// <summary>Earlier lines are wider, so that lines that coincide all show.</summary>
    public static TimeFigure Series(
        BackcastIntervals intervals,
        IReadOnlyList<SeriesLine> lines,
        string unit = Format.PerMwh
    )
    {
        var rows = intervals.Rows;
        DateTimeOffset End(int i) => rows[i].Time + intervals.Lengths[i];
        var kept = SeriesThinning.Keep([.. lines.Select(line => line.Values)]);

        // A gap in the report is a gap in the line: the interval before it is drawn to its end, then nothing.
        var gaps = Enumerable
            .Range(0, rows.Length)
            .Where(i => i + 1 == rows.Length || End(i) < rows[i + 1].Time)
            .TakeLast(500)
            .ToList();
        var points = kept.Union(gaps)
            .Select(i => (At: i, rows[i].Time, Drawn: true))
            .Concat(gaps.Select(i => (At: i, Time: End(i), Drawn: true)))
            .Concat(gaps.Select(i => (At: i, Time: End(i), Drawn: false)))
            .OrderBy(point => point.At)
            .ToList();

        // Plotly knows no time zones. One offset throughout keeps an hour from repeating or going missing.
        var offset = rows.Min(row => row.Time.Offset);
        var zone = offset == TimeSpan.FromHours(-5) ? "CDT" : "CST";
        var x = points.ConvertAll(point => point.Time.ToOffset(offset).ToString("yyyy-MM-dd HH:mm:ss"));
        var traces = lines.Select(
            (line, order) =>
                new
                {
                    x,
                    y = points.Select(point => point.Drawn ? Math.Round(line.Values[point.At], 4) : double.NaN),
                    name = Figure.Encode(line.Name),
                    mode = "lines",
                    line = new
                    {
                        color = line.Color,
                        width = 1.2 + (0.6 * (lines.Count - 1 - order)),
                        shape = "hv",
                        dash = line.Dotted ? "dot" : "solid",
                    },
                }
        );
        var axis = new
        {
            type = "date",
            showgrid = false,
            hoverformat = $"%Y-%m-%d %H:%M {zone}",
        };
        return new(new([.. traces], Layout(axis, unit)), [.. points.Select(point => point.At)]);
    }

    public static Figure Durations(IReadOnlyList<DurationCurve> curves) =>
        new(
            [
                .. curves.Select(
                    (curve, side) =>
                        new
                        {
                            x = curve.Hours.Select(hours => Math.Round(hours, 4)),
                            y = curve.Values.Select(value => Math.Round(value, 4)),
                            name = Compare.Comparison.Letter(side),
                            mode = curve.Hours.Length > 1 ? "lines" : "markers",
                            line = new
                            {
                                color = Figure.SeriesColor(side),
                                width = 1.5 + (0.6 * (curves.Count - 1 - side)),
                                shape = "vh",
                            },
                        }
                ),
            ],
            Layout(
                new
                {
                    type = "log",
                    dtick = 1,
                    tickformat = ",~f",
                    hoverformat = ",.2f",
                    title = new { text = "Hours at or above, log scale" },
                },
                Format.PerMwh
            )
        );

    public static Figure Monthly(IReadOnlyList<List<(DateOnly Month, double Mean)>> sides) =>
        new(
            [
                .. sides.Select(
                    (months, side) =>
                        new
                        {
                            type = "bar",
                            x = months.Select(month => month.Month.ToString("MMM yyyy")),
                            y = months.Select(month => Math.Round(month.Mean, 4)),
                            name = Compare.Comparison.Letter(side),
                            marker = new { color = Figure.SeriesColor(side) },
                        }
                ),
            ],
            Layout(new { type = "category", fixedrange = true }, Format.PerMwh)
        );

    private static object Layout(object xaxis, string unit) =>
        new
        {
            hovermode = "x unified",
            showlegend = true,
            margin = new { t = 24, b = 34 },
            xaxis,
            yaxis = new
            {
                title = new { text = unit },
                rangemode = "tozero",
                fixedrange = true,
                tickformat = ",~f",
                hoverformat = ",.4~f",
            },
        };
}

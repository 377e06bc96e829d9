using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Compare;

internal static class CompareCharts
{
    /// <summary>The largest part first, down to the whole difference.</summary>
    public static Figure Waterfall(IReadOnlyList<AttributedPart> parts, string total, string unit)
    {
        var sorted = parts.OrderByDescending(part => Math.Abs(part.Share)).ToList();
        double[] values =
        [
            .. sorted.Select(part => Amounts.IsNil(part.Share, unit) ? 0 : part.Share),
            sorted.Sum(part => part.Share),
        ];
        var reached = Enumerable.Range(0, values.Length).Select(count => values.Take(count).Sum()).ToList();
        var low = reached.Min();
        var high = reached.Max();
        var room = high > low ? 0.26 * (high - low) : 1;
        static object Filled(string color) => new { marker = new { color = $"var(--{color})" } };
        var bars = new
        {
            type = "waterfall",
            orientation = "h",
            y = sorted.Select(part => part.Group).Append($"<b>{total}</b>"),
            x = values,
            measure = sorted.Select(_ => "relative").Append("total"),
            text = values.Select(value => Amounts.Change(value, unit)),
            textposition = "outside",
            textfont = new { color = "var(--text)" },
            cliponaxis = false,
            hovertext = sorted
                .Select(part =>
                    $"{Amounts.Change(part.First, unit)} if changed "
                    + $"first<br>{Amounts.Change(part.Last, unit)} if changed last"
                )
                .Append("The whole difference"),
            hoverinfo = "y+text",
            width = 0.62,
            increasing = Filled("scale-5"),
            decreasing = Filled("scale-1"),
            totals = Filled("muted"),
            connector = new { line = new { color = "var(--border)", width = 1 } },
        };
        return new(
            [bars],
            new
            {
                margin = new
                {
                    t = 6,
                    b = 22,
                    r = 30,
                },
                xaxis = new
                {
                    title = new { text = unit },
                    fixedrange = true,
                    range = new[] { low < 0 ? low - room : 0, high + room },
                },
                yaxis = new
                {
                    autorange = "reversed",
                    fixedrange = true,
                    ticksuffix = " ",
                    dtick = 1,
                    tickfont = new { color = "var(--text)" },
                },
            }
        );
    }

    public static Figure Durations(IReadOnlyList<DurationCurve> curves)
    {
        // Earlier sides are wider, so that curves that coincide all show.
        var traces = curves.Select(
            (curve, side) =>
                new
                {
                    x = curve.Hours.Select(hours => Math.Round(hours, 3)),
                    y = curve.Values.Select(value => Math.Round(value, 2)),
                    name = Comparison.Letter(side),
                    mode = "lines",
                    line = new
                    {
                        color = Figure.SeriesColor(side),
                        width = 1.5 + (0.9 * (curves.Count - 1 - side)),
                        shape = "hv",
                    },
                }
        );
        var log = DurationMeasure.NeedsLog(curves);
        return new(
            [.. traces],
            new
            {
                hovermode = "x unified",
                showlegend = true,
                margin = new { t = 24, b = 34 },
                xaxis = new { title = new { text = "Hours at or above" }, showgrid = false },
                yaxis = new
                {
                    title = new { text = log ? "$/MWh, log scale" : Format.PerMwh },
                    type = log ? "log" : "linear",
                    dtick = log ? "D2" : null,
                    fixedrange = true,
                    tickformat = ",~f",
                    hoverformat = ",.2f",
                },
            }
        );
    }
}

using PricingDashboard.Engine;
using PricingDashboard.Engine.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.DayAhead;

/// <summary>
/// A row for each unit and a cell for each hour: blank while off line, and darker the nearer it runs to its HSL.
/// </summary>
internal static class CommitmentChart
{
    public const int RowPixels = 15;

    public static Figure Of(IReadOnlyList<IntervalSummary> hours, IReadOnlyList<CommittedUnit> units)
    {
        // Positions, not names, are the coordinates: autumn repeats an hour, and two units may share a name.
        int[] x = [.. Enumerable.Range(0, hours.Count)],
            y = [.. Enumerable.Range(0, units.Count)];
        string[] names = [.. units.Select(unit => Figure.Encode(unit.Resource.Name ?? unit.Resource.Id))];
        var endings = hours.Select(hour => $"{CentralTime.HourEnding(hour.Time)}");
        var cells = new
        {
            type = "heatmap",
            x,
            y,
            z = units.Select(unit =>
                unit.Hours.Select(hour =>
                    hour.State < 0 ? double.NaN
                    : hour.HslMw > 0 ? 100 * hour.Mw / hour.HslMw
                    : 0
                )
            ),
            text = units.Select(
                (unit, u) =>
                    unit.Hours.Select(
                        (hour, h) =>
                            $"{names[u]}<br>{Format.Time(hours[h].Time)}<br>{Format.Mw(hour.Mw)} "
                            + $"of {Format.Mw(hour.HslMw)} MW"
                    )
            ),
            hoverinfo = "text",
            hoverongaps = false,
            xgap = 1,
            ygap = 2,
            zmin = 0,
            zmax = 100,
            colorscale = new object[][] { [0, "#c6dbef"], [1, "#1565a9"] },
            colorbar = new
            {
                title = new { text = "% of HSL" },
                thickness = 10,
                lenmode = "pixels",
                len = 130,
                y = 1,
                yanchor = "top",
                outlinewidth = 0,
            },
        };
        return new(
            [cells],
            new
            {
                margin = new { t = 56, b = 16 },
                xaxis = new
                {
                    side = "top",
                    title = new { text = "Hour ending" },
                    tickvals = x,
                    ticktext = endings,
                    showgrid = false,
                    zeroline = false,
                    fixedrange = true,
                },
                yaxis = new
                {
                    autorange = "reversed",
                    tickvals = y,
                    ticktext = names,
                    tickfont = new { size = 10 },
                    automargin = true,
                    showgrid = false,
                    zeroline = false,
                    fixedrange = true,
                },
            }
        );
    }
}

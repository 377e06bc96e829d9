using PricingDashboard.Engine.Offers;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Results;

/// <summary>A resource's three curves over the band from LDL to HDL, with its base point and prices.</summary>
internal static class OfferFigure
{
    /// <summary>Null for a resource that SCED does not dispatch.</summary>
    public static Figure? Of(ResourceRow row)
    {
        if (row is not { Limits: { } limits, Sced.Curve: { } final })
        {
            return null;
        }

        // The extra MW keeps the price lines visible for a unit with no range.
        double[] span = [Math.Min(row.Resource.LslMw, limits.Ldl) - 1, Math.Max(row.Resource.HslMw, limits.Hdl) + 1];
        object?[] traces =
        [
            Curve("Submitted", row.Resource.Offer, "var(--backbone)", 7),
            Curve("Proxy", row.Sced.Proxy, Figure.SeriesColor(0), 2),
            Curve("Mitigated", row.IsMitigated ? final : null, Figure.SeriesColor(1), 2.5),
            Level("Reference LMP", row.ReferenceLmp, span, Figure.SeriesColor(3), "dash"),
            Level(row.PriceName, row.Lmp, span, Figure.SeriesColor(2), "dot"),
            new
            {
                name = "Base point",
                mode = "markers",
                x = new[] { row.BasePointMw },
                y = new[] { OnCurve(final, row) },
                marker = new { color = "var(--text)", size = 10 },
            },
        ];
        var band = new
        {
            type = "rect",
            x0 = limits.Ldl,
            x1 = limits.Hdl,
            yref = "paper",
            y0 = 0,
            y1 = 1,
            layer = "below",
            fillcolor = "var(--accent-soft)",
            line = new { width = 1, color = "var(--line)" },
        };
        return new(
            [.. traces.OfType<object>()],
            new
            {
                showlegend = true,
                shapes = new[] { band },
                xaxis = new { title = new { text = "MW; shaded from LDL to HDL" }, hoverformat = ",.1f" },
                yaxis = new
                {
                    title = new { text = Format.PerMwh },
                    tickformat = ",~f",
                    hoverformat = ",.2f",
                },
            }
        );
    }

    // On a step, the point sits as near the LMP as the step reaches.
    private static double OnCurve(OfferCurve curve, ResourceRow row)
    {
        var below = curve.PriceBelow(row.BasePointMw);
        var above = curve.PriceAbove(row.BasePointMw);
        return Math.Clamp(row.Lmp, Math.Min(below, above), Math.Max(below, above));
    }

    private static object? Curve(string name, OfferCurve? curve, string color, double width) =>
        curve is null
            ? null
            : new
            {
                name,
                mode = curve.Points.Count > 1 ? "lines" : "markers",
                x = curve.Points.Select(point => point.Mw),
                y = curve.Points.Select(point => point.Price),
                line = new { color, width },
            };

    private static object? Level(string name, double? price, double[] x, string color, string dash) =>
        price is null
            ? null
            : new
            {
                name,
                mode = "lines",
                x,
                y = new[] { price, price },
                line = new
                {
                    color,
                    dash,
                    width = 1.5,
                },
            };
}

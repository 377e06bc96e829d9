using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Caps;

/// <summary>Figures 1 to 4 of ERCOT's business practice on shadow price caps, for any caps.</summary>
internal static class CapCharts
{
    private const string OfferDifference = "Offer difference, $/MWh";
    private const string Impact = "Shift-factor difference";
    private static readonly double[] Offers = Steps(0, 200, 40);

    public static Figure CapNeeded(IReadOnlyList<CapClass> classes)
    {
        var impacts = Steps(0.005, 0.06, 55);
        var top = 1.2 * classes.Max(each => each.Cap);
        var bands = new
        {
            type = "contour",
            x = Offers,
            y = impacts,
            z = impacts.Select(impact => Offers.Select(offer => CapFormulas.CapNeeded(offer, impact))),
            contours = new
            {
                start = top / 6,
                end = top,
                size = top / 6,
            },
            colorscale = "Cividis",
            line = new { width = 0 },
            colorbar = new
            {
                thickness = 10,
                outlinewidth = 0,
                tickformat = ",.0f",
                title = new { text = Format.PerMw },
            },
            hovertemplate = "%{x} $/MWh at %{y:.1%} needs a cap of %{z:,.0f} $/MW<extra></extra>",
        };
        var lines = classes.Select(each => new
        {
            mode = "lines",
            name = Name(each),
            showlegend = false,
            x = Offers,
            y = Offers.Select(offer => CapFormulas.MinimumImpact(each.Cap, offer)),
            line = new
            {
                color = "white",
                width = 1.5,
                dash = "dot",
            },
            hovertemplate = $"{Name(each)}<extra></extra>",
        });
        return new(
            [bands, .. lines],
            new
            {
                xaxis = Axis(OfferDifference, ",.0f", [0, 200]),
                yaxis = Axis(Impact, ".1%", [impacts[0], impacts[^1]]),
            }
        );
    }

    public static Figure MinimumImpact(IReadOnlyList<CapClass> classes) =>
        Lines(classes, Offers, CapFormulas.MinimumImpact, Axis(OfferDifference, ",.0f"), Axis(Impact, ".2~%"));

    public static Figure LargestOffer(IReadOnlyList<CapClass> classes) =>
        Lines(
            classes,
            Steps(0, 1, 100),
            CapFormulas.LargestOfferDifference,
            Axis(Impact, ".0%"),
            Axis(OfferDifference, ",.0f")
        );

    public static Figure GivingWay(double cap, double penalty, double shiftFactor, double offer)
    {
        var factors = Steps(0, 1, 100);
        var low = Math.Min(0, 1.1 * offer);
        var high = 1.1 * Math.Max(1, Math.Max(penalty, offer));
        return new(
            [
                Region("The constraint gives way", 0, low),
                Region("Power balance gives way", 1, high),
                new
                {
                    name = "The unit",
                    mode = "markers",
                    x = new[] { shiftFactor },
                    y = new[] { offer },
                    marker = new { size = 10, color = "var(--text)" },
                },
            ],
            new
            {
                xaxis = Axis("Shift factor of the constrained-down unit", ".0%", [0, 1]),
                yaxis = Axis("Its offer, $/MWh", ",.0f", [low, high]),
            }
        );

        // The break-even line, closed along the bottom or the top of the plot.
        object Region(string name, int series, double edge) =>
            new
            {
                name,
                mode = "lines",
                x = factors.Append(1).Append(0),
                y = factors
                    .Select(factor => Math.Max(low, CapFormulas.BreakEvenOffer(cap, penalty, factor)))
                    .Append(edge)
                    .Append(edge),
                fill = "toself",
                opacity = 0.6,
                line = new { color = Figure.SeriesColor(series), width = 0 },
                hoveron = "points",
                hovertemplate = "Break-even at %{x:.0%}: %{y:,.2f} $/MWh<extra></extra>",
            };
    }

    private static string Name(CapClass each) => $"{Format.Number(each.Cap)} $/MW";

    private static Figure Lines(
        IReadOnlyList<CapClass> classes,
        double[] x,
        Func<double, double, double> value,
        object xaxis,
        object yaxis
    ) =>
        new(
            [
                .. classes.Select(
                    (each, i) =>
                        new
                        {
                            name = Name(each),
                            mode = "lines",
                            x,
                            y = x.Select(at => value(each.Cap, at)),
                            line = new
                            {
                                color = Figure.SeriesColor(i),
                                width = 2,
                                dash = i < 4 ? "solid" : "dash",
                            },
                        }
                ),
            ],
            new
            {
                hovermode = "x unified",
                showlegend = true,
                xaxis,
                yaxis,
            }
        );

    private static object Axis(string text, string tickformat, double[]? range = null) =>
        new
        {
            title = new { text },
            tickformat,
            hoverformat = tickformat,
            range,
        };

    private static double[] Steps(double from, double to, int count) =>
        [.. Enumerable.Range(0, count + 1).Select(i => from + ((to - from) * i / count))];
}

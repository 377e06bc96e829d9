using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Lolp;

/// <summary>The 24 histograms as one figure: a row for each season, all over one range of MW.</summary>
internal static class LolpHistograms
{
    private const int CurvePoints = 60;

    public static Figure Of(IReadOnlyList<LolpGroup> groups)
    {
        var reach = groups
            .SelectMany(group =>
                group.Errors.Histogram.Select(bin => Math.Max(-bin.FromMw, bin.ToMw)).Append(3 * group.ParentSigma)
            )
            .Max();
        double[] x =
        [
            .. Enumerable.Range(0, CurvePoints + 1).Select(i => Math.Round(reach * ((2.0 * i / CurvePoints) - 1))),
        ];
        var traces = new List<object?>();
        var titles = new List<object>();
        var layout = new Dictionary<string, object>
        {
            ["grid"] = new
            {
                rows = 4,
                columns = ReserveErrorDistribution.Blocks,
                pattern = "independent",
                xgap = 0.12,
                ygap = 0.4,
            },
            ["showlegend"] = false,
            ["hovermode"] = "closest",
            ["margin"] = new
            {
                t = 28,
                b = 28,
                l = 12,
                r = 12,
            },
            ["annotations"] = titles,
        };
        foreach (var (i, group) in groups.Index())
        {
            var number = i == 0 ? "" : $"{i + 1}";
            var xaxis = $"x{number}";
            var yaxis = $"y{number}";
            var errors = group.Errors;
            var area = errors.Histogram is [var first, ..] ? errors.Count * (first.ToMw - first.FromMw) : 1;
            object Curve(double mu, double sigma, string color, string dash) =>
                new
                {
                    xaxis,
                    yaxis,
                    x,
                    y = x.Select(mw => area * Density(mw, mu, sigma)),
                    mode = "lines",
                    hoverinfo = "skip",
                    line = new { color, dash },
                };

            traces.Add(Bars(errors.Histogram, xaxis, yaxis));
            traces.Add(Curve(group.ParentMu, group.ParentSigma, Figure.SeriesColor(1), "dot"));
            traces.AddRange(
                errors is { Usable: true, Mu: { } mean, Sigma: { } deviation }
                    ? [Curve(mean, deviation, Figure.SeriesColor(0), "solid")]
                    : []
            );
            layout[$"xaxis{number}"] = new
            {
                range = new[] { -reach, reach },
                tickformat = "~s",
                nticks = 5,
                fixedrange = true,
                showgrid = false,
                zeroline = false,
            };
            layout[$"yaxis{number}"] = new
            {
                visible = false,
                rangemode = "tozero",
                fixedrange = true,
            };
            var flag =
                group.KeepsParent ? " (parent's)"
                : errors.Thin ? " (thin)"
                : "";
            var text =
                $"{group.Season} {ReserveErrorDistribution.HoursOf(group.Block)}: {Format.Count(errors.Count)} h{flag}";
            titles.Add(
                new
                {
                    text,
                    xref = $"{xaxis} domain",
                    yref = $"{yaxis} domain",
                    x = 0.5,
                    y = 1,
                    yanchor = "bottom",
                    showarrow = false,
                }
            );
        }

        return new(traces, layout);
    }

    private static object Bars(IReadOnlyList<HistogramBin> bins, string xaxis, string yaxis) =>
        new
        {
            type = "bar",
            xaxis,
            yaxis,
            x = bins.Select(bin => (bin.FromMw + bin.ToMw) / 2),
            y = bins.Select(bin => bin.Count),
            width = bins.Select(bin => bin.ToMw - bin.FromMw),
            hovertext = bins.Select(bin =>
                $"{Format.Count(bin.FromMw)} to {Format.Count(bin.ToMw)} MW: {Format.Plural(bin.Count, "hour")}"
            ),
            hoverinfo = "text",
            marker = new { color = Figure.SeriesColor(0), opacity = 0.35 },
        };

    private static double Density(double mw, double mu, double sigma) =>
        Math.Exp(-0.5 * Math.Pow((mw - mu) / sigma, 2)) / (sigma * Math.Sqrt(Math.Tau));
}

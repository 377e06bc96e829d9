using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.CoOptimization;
using PricingDashboard.Engine.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Results;

/// <summary>Charts of ancillary services. Each service keeps its colour in all of them.</summary>
internal static class ServiceFigures
{
    /// <summary>A line for each service that the run clears.</summary>
    public static IEnumerable<SeriesLine> Lines(
        IReadOnlyList<IntervalSummary> run,
        Func<ServiceResult, double> value
    ) =>
        from service in run.SelectMany(interval => interval.Services)
            .Select(result => result.Service)
            .Distinct()
            .Order()
        let line = SeriesLine.Of(
            service.Label(),
            run,
            interval => Find(interval, service) is { } result ? value(result) : null,
            0
        )
        select line with
        {
            Color = Color(service),
        };

    /// <summary>
    /// Each demand curve, with a point at the MW awarded and the uncapped MCPC. Null where nothing is bought.
    /// </summary>
    public static Figure? Demand(IReadOnlyList<ServiceDemand> demands, IntervalSummary interval)
    {
        object[] traces =
        [
            .. demands
                .Where(demand => demand.Curve.TotalMw > 0)
                .SelectMany(demand => Traces(demand, Find(interval, demand.Service))),
        ];
        return traces.Length == 0
            ? null
            : new(
                traces,
                new
                {
                    showlegend = true,
                    legend = new
                    {
                        orientation = "v",
                        x = 1,
                        xanchor = "right",
                        y = 1,
                        yanchor = "top",
                    },
                    xaxis = new
                    {
                        title = new { text = "MW; a point marks the award and its uncapped MCPC" },
                        tickformat = ",~f",
                        hoverformat = ",.1f",
                    },
                    yaxis = new
                    {
                        title = new { text = Format.PerMw },
                        tickformat = ",~f",
                        hoverformat = ",.2f",
                    },
                }
            );
    }

    public static string Color(AncillaryService service) =>
        service switch
        {
            AncillaryService.RegUp => "var(--text)",
            AncillaryService.RegDown => "var(--backbone)",
            _ => Figure.SeriesColor((int)service - 1),
        };

    private static ServiceResult? Find(IntervalSummary interval, AncillaryService service) =>
        interval.Services.FirstOrDefault(result => result.Service == service);

    private static object[] Traces(ServiceDemand demand, ServiceResult? cleared)
    {
        var name = demand.Service.Label();
        var color = Color(demand.Service);
        var blocks = demand.Curve.Blocks;
        var mw = 0.0;
        double[] starts = [0, .. blocks.Select(block => Math.Round(mw += block.Mw, 2))];
        return
        [
            new
            {
                name,
                legendgroup = name,
                mode = "lines",
                x = starts,
                y = blocks.Select(block => Math.Round(block.Price, 2)).Append(0),
                line = new
                {
                    color,
                    width = 1.6,
                    shape = "hv",
                },
            },
            new
            {
                name = $"{name} cleared",
                legendgroup = name,
                showlegend = false,
                mode = "markers",
                x = new[] { cleared?.AwardedMw },
                y = new[] { cleared?.UncappedMcpc ?? cleared?.Mcpc },
                marker = new { color, size = 10 },
            },
        ];
    }
}

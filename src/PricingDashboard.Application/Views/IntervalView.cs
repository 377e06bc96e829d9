using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Explanation;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Components.Results;

/// <summary>One priced interval, in the rows that maps and tables show.</summary>
public sealed class IntervalView(Market market, IntervalResult result, IntervalResult? previous)
{
    /// <summary>With the parameters that were in force in the interval.</summary>
    public Market Market => market.InForceAt(result.Summary);

    public IntervalResult Result => result;
    public IntervalSummary Summary => result.Summary;
    public double[] Lmps { get; } = market.Lmps(result.Summary.Index, result.Detail.Prices);

    public bool IsZonal => market.Design.IsZonal;

    /// <summary>What the market calls the price at a bus.</summary>
    public string PriceName => market.Design.PriceName;

    /// <summary>The LMPs plus the adders.</summary>
    public double[] Prices => field ??= Array.ConvertAll(Lmps, Summary.PriceAt);

    /// <summary>Those of SCED's first step; null where one step was enough.</summary>
    public double[]? ReferenceLmps =>
        field ??= result.Detail.Reference is { } step ? market.Lmps(Summary.Index, step.Prices) : null;

    public IReadOnlyList<ConstraintRow> Constraints { get; } = Rows(market, result.Detail.Prices);
    public IReadOnlyList<ConstraintRow> ReferenceConstraints => field ??= Rows(market, result.Detail.Reference?.Prices);

    public IReadOnlyList<BusRow> Buses =>
        field ??= [
            .. market
                .Timeline.Loads(Summary.Index)
                .Select((load, bus) => new BusRow(market.Case.Buses[bus], load, Lmps[bus], Prices[bus])),
        ];

    private double[] ResourceLmps => field ??= market.ResourceLmps(result, Lmps);

    private double[]? ReferenceResourceLmps =>
        field ??= result.Detail.Reference is { } step
            ? market.ResourceLmps(result with { Detail = result.Detail with { Prices = step.Prices } }, ReferenceLmps!)
            : null;

    private ILookup<int, ServiceAward> Awards => field ??= result.Detail.Awards.ToLookup(award => award.Resource);

    private Dictionary<int, double?> StatesOfCharge =>
        field ??= result.Detail.EndStateOfChargeMwh.ToDictionary(
            store => store.Resource,
            store => (double?)store.Value
        );

    public IReadOnlyList<ResourceRow> Resources =>
        field ??= [
            .. market
                .Resources(result, previous)
                .Select(
                    (unit, r) =>
                        new ResourceRow(
                            unit,
                            market.Case.Buses[unit.Resource.Bus],
                            result.Detail.BasePointMw[r],
                            ResourceLmps[r],
                            result.Detail.Reference?.BasePointMw[r],
                            ReferenceResourceLmps?[r]
                        )
                        {
                            Awards = Awards[r],
                            SocMwh = StatesOfCharge.GetValueOrDefault(r),
                            BusLmp = Lmps[unit.Resource.Bus],
                            PriceName = PriceName,
                        }
                ),
        ];

    /// <summary>Those whose offer was cut most at their base point come first.</summary>
    public IReadOnlyList<ResourceRow> Mitigated =>
        field ??= [
            .. Resources
                .Where(row => row.IsMitigated)
                .OrderByDescending(row =>
                    Math.Abs(row.Sced.Proxy!.PriceBelow(row.BasePointMw) - row.Sced.Curve!.PriceBelow(row.BasePointMw))
                ),
        ];

    /// <summary>The market's, unless a stored run has its own.</summary>
    public IReadOnlyList<UnsecuredOutage> UnsecuredOutages
    {
        get => field ?? market.UnsecuredOutages;
        init;
    }

    public IntervalExplainer Explainer => field ??= new(market, result, previous);

    /// <summary>Load zones, hubs and the hub average.</summary>
    public IReadOnlyList<PointRow> Points =>
        field ??= [
            .. Explainer
                .Points.All.Zip(Explainer.PointLmps, (point, lmp) => new PointRow(point, lmp, Summary.PriceAt(lmp)))
                .Skip(Lmps.Length),
        ];

    /// <summary>Off the page's thread, because the first LMPs of a run need its network factored.</summary>
    public static Task<IntervalView> LoadAsync(RunReader run, int interval) =>
        Task.Run(async () =>
            new IntervalView(
                run.Market,
                await run.IntervalAsync(interval),
                interval > 0 && run.Market.IsRampLinked ? await run.IntervalAsync(interval - 1) : null
            )
            {
                UnsecuredOutages = run.UnsecuredOutages,
            }
        );

    public ResourceRow? FindResource(string? id) =>
        id is null ? null : Resources.FirstOrDefault(row => row.Resource.Id == id);

    public ReserveExclusion? ExclusionOf(ResourceRow row) =>
        ReserveBreakdown.ExclusionOf(
            row.Resource,
            market.IslandOf(row.Resource.Bus) == result.Detail.Prices.Islands[0].Island,
            market.Parameters.Ordc
        );

    public ConstraintRow? FindConstraint(string? id) => Constraints.FirstOrDefault(row => row.Id == id);

    private static List<ConstraintRow> Rows(Market market, ScedPrices? prices) =>
        [.. (prices?.Constraints ?? []).Select(row => new ConstraintRow(market.Describe(row.Key), row))];
}

public sealed record ConstraintRow(ConstraintLabel Label, ConstraintResult Result)
{
    /// <summary>Names it in a URL, and is the same under every version.</summary>
    public string Id { get; } =
        $"{Label.Id}~{Label.ContingencyId}~"
        + Result.Key switch
        {
            { Listed: true } => "listed",
            { Direction: > 0 } => "forward",
            _ => "reverse",
        };

    public string Contingency =>
        Label.ContingencyName
        ?? Label.ContingencyId
        ?? (Label.Kind == ConstraintKind.Base ? "Base case" : Label.Kind.ToString());
}

public sealed record PointRow(SettlementPoint Point, double Lmp, double Price);

public sealed record BusRow(Bus Bus, double LoadMw, double Lmp, double Price);

public sealed record ResourceRow(
    ScedResource Sced,
    Bus Bus,
    double BasePointMw,
    double Lmp,
    double? ReferenceBasePointMw,
    double? ReferenceLmp
)
{
    public Resource Resource => Sced.Resource;
    public string Name => Resource.Name ?? Resource.Id;
    public IEnumerable<ServiceAward> Awards { get; init; } = [];
    public string PriceName { get; init; } = "LMP";

    /// <summary>It differs from <see cref="Lmp"/> where the resource's own loss is a priced contingency.</summary>
    public double? BusLmp { get; init; }

    /// <summary>A store's energy at the interval's end. Null where the case does not give it.</summary>
    public double? SocMwh { get; init; }

    /// <summary>Null for a resource that SCED does not dispatch.</summary>
    public DispatchLimits? Limits => Sced.Curve is null ? null : Sced.Limits;

    public bool IsMitigated =>
        Sced is { Curve: { } curve, Proxy: { } proxy } && !curve.Points.SequenceEqual(proxy.Points);
}

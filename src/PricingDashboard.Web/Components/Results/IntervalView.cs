using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Components.Results;

/// <summary>One priced interval, in the rows that maps and tables show.</summary>
public sealed class IntervalView(Market market, IntervalResult result)
{
    public Market Market => market;
    public IntervalResult Result => result;
    public IntervalSummary Summary => result.Summary;
    public double[] Lmps { get; } = market.Lmps(result.Summary.Index, result.Detail.Prices);

    /// <summary>The LMPs plus RTORPA.</summary>
    public double[] Prices => field ??= Array.ConvertAll(Lmps, lmp => lmp + (Summary.Adders?.Rtorpa ?? 0));

    public IReadOnlyList<ConstraintRow> Constraints { get; } = [.. result.Detail.Prices.Constraints.Select(row => new ConstraintRow(market.Describe(row.Key), row))];

    public IReadOnlyList<BusRow> Buses => field ??=
        [.. market.Timeline.Loads(Summary.Index).Select((load, bus) => new BusRow(market.Case.Buses[bus], load, Lmps[bus], Prices[bus]))];

    public IReadOnlyList<ResourceRow> Resources => field ??=
    [
        .. market.Timeline.Resources(Summary.Index).Select((resource, r) => new ResourceRow(
            resource, market.Case.Buses[resource.Bus], result.Detail.BasePointMw[r], result.Detail.LdlMw[r], result.Detail.HdlMw[r], Lmps[resource.Bus])),
    ];

    /// <summary>Off the page's thread, because the first LMPs of a run need its network factored.</summary>
    public static Task<IntervalView> LoadAsync(RunReader run, int interval) =>
        Task.Run(async () => new IntervalView(run.Market, await run.IntervalAsync(interval)));
}

public sealed record ConstraintRow(ConstraintLabel Label, ConstraintResult Result)
{
    /// <summary>Names it in a URL, and is the same under every version.</summary>
    public string Id { get; } = $"{Label.Id}~{Label.ContingencyId}~{(Result.Key.Listed ? "listed" : Result.Key.Direction > 0 ? "forward" : "reverse")}";

    public string Contingency => Label.ContingencyName ?? Label.ContingencyId ?? (Label.Kind == ConstraintKind.Base ? "Base case" : Label.Kind.ToString());
}

public sealed record BusRow(Bus Bus, double LoadMw, double Lmp, double Price);

public sealed record ResourceRow(Resource Resource, Bus Bus, double BasePointMw, double LdlMw, double HdlMw, double Lmp);

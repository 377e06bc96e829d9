using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Formats.Results;

/// <summary>One priced interval, as result tables read it. What must be rebuilt is rebuilt once, if asked.</summary>
public sealed class ResultInterval(Market market, IntervalResult result)
{
    public Market Market { get; } = market;
    public MarketCase Case => Market.Case;
    public IntervalSummary Summary => result.Summary;
    public IntervalDetail Detail => result.Detail;

    internal EncodedIds Ids { get; init; } = new(market.Case);

    /// <summary>By bus; NaN on a dead one.</summary>
    internal double[] Lmps => field ??= Market.Lmps(Summary.Index, Detail.Prices);

    /// <summary>Those of SCED's first step; null where one step was enough.</summary>
    internal double[]? ReferenceLmps =>
        Detail.Reference is { } step ? field ??= Market.Lmps(Summary.Index, step.Prices) : null;

    /// <summary>By resource.</summary>
    internal double[] ResourceLmps => field ??= Market.ResourceLmps(result, Lmps);

    /// <summary>By resource, for the stores whose energy is known.</summary>
    internal Dictionary<int, double?> StatesOfCharge =>
        field ??= Detail.EndStateOfChargeMwh.ToDictionary(store => store.Resource, store => (double?)store.Value);

    /// <summary>By resource.</summary>
    internal ILookup<int, ServiceAward> Awards => field ??= Detail.Awards.ToLookup(award => award.Resource);
}

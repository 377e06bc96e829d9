using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>Each store's state of charge from one interval to the next, without losses.</summary>
internal static class StoredEnergy
{
    public static bool IsGiven(MarketCase marketCase) =>
        marketCase.Resources.Any(resource => resource.StateOfChargeMwh is not null)
        || marketCase.Telemetry.Any(series => series.Field == TelemetryField.StateOfChargeMwh);

    /// <summary>MWh that it can give and take in. Null where the case sets no limit.</summary>
    public static (double? Charge, double? Space) Of(Resource resource) =>
        resource.StateOfChargeMwh is double held && !resource.IsLoad()
            ? (Math.Max(0, held), resource.MaxStateOfChargeMwh is double full ? Math.Max(0, full - held) : null)
            : (null, null);

    /// <summary>An empty store cannot generate, nor a full one charge, whatever its ramp rate.</summary>
    public static DispatchLimits Limit(DispatchLimits limits, Resource resource, double hours)
    {
        var (charge, space) = Of(resource);
        var least = -space / hours ?? double.NegativeInfinity;
        var most = charge / hours ?? double.PositiveInfinity;
        return limits with { Ldl = Math.Clamp(limits.Ldl, least, most), Hdl = Math.Clamp(limits.Hdl, least, most) };
    }

    /// <summary>
    /// Starts each store where the interval before left it. Like output, a measurement counts only in its own interval.
    /// </summary>
    public static void Carry(Resource[] resources, MarketCase marketCase, int interval, IntervalResult previous)
    {
        var measured = marketCase
            .Telemetry.Where(series =>
                series.Field == TelemetryField.StateOfChargeMwh
                && Array.BinarySearch(series.Values.Intervals, interval) >= 0
            )
            .Select(series => series.Resource)
            .ToHashSet();
        foreach (var (r, mwh) in previous.Detail.EndStateOfChargeMwh.Where(store => !measured.Contains(store.Resource)))
        {
            resources[r] = resources[r] with
            {
                StateOfChargeMwh = Math.Min(mwh, resources[r].MaxStateOfChargeMwh ?? mwh),
            };
        }
    }

    public static IEnumerable<ResourceValue> AtEnd(
        IReadOnlyList<ScedResource> resources,
        double[] basePoints,
        double hours
    ) =>
        from r in Enumerable.Range(0, resources.Count)
        let charge = Of(resources[r].Resource).Charge
        where charge is not null
        select new ResourceValue(r, Math.Max(0, charge.Value - (basePoints[r] * hours)));
}

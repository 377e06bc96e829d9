using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>
/// Starts each store where the interval before left it, and holds it to the energy and the space that it has.
/// </summary>
internal sealed class StoreLimitsStage(Market market) : IIntervalStage
{
    private readonly TelemetrySeries[] measurements =
    [
        .. market.Case.Telemetry.Where(series => series.Field == TelemetryField.StateOfChargeMwh),
    ];

    public bool LinksIntervals =>
        market.IntervalCount > 1
        && (measurements.Length > 0 || market.Case.Resources.Any(resource => resource.StateOfChargeMwh is not null));

    public void Run(IntervalWork work)
    {
        var units = work.Resources.ToArray();
        if (work is { Interval: > 0, Previous: { } previous })
        {
            Carry(units, work.Interval, previous);
        }

        work.Resources = Array.ConvertAll(units, unit => Limit(unit, work.Hours));
    }

    public void Restore(IntervalWork work, IntervalResult stored) => Run(work);

    /// <summary>An empty store cannot generate, nor a full one charge, whatever its ramp rate.</summary>
    private static ScedResource Limit(ScedResource unit, double hours)
    {
        var stored = StoredEnergy.Of(unit.Resource);
        if (unit.Curve is null || stored.ChargeMwh is not double charge)
        {
            return unit;
        }

        var least = -stored.SpaceMwh / hours ?? double.NegativeInfinity;
        var most = charge / hours;
        var limits = unit.Limits;
        return unit with
        {
            Limits = limits with
            {
                Ldl = Math.Clamp(limits.Ldl, least, most),
                Hdl = Math.Clamp(limits.Hdl, least, most),
            },
        };
    }

    /// <summary>Like output, a measurement counts only in its own interval.</summary>
    private void Carry(ScedResource[] units, int interval, IntervalResult previous)
    {
        var measured = measurements
            .Where(series => Array.BinarySearch(series.Values.Intervals, interval) >= 0)
            .Select(series => series.Resource)
            .ToHashSet();
        foreach (var (r, mwh) in previous.Detail.EndStateOfChargeMwh.Where(store => !measured.Contains(store.Resource)))
        {
            var store = units[r].Resource;
            units[r] = units[r] with
            {
                Resource = store with { StateOfChargeMwh = Math.Min(mwh, store.MaxStateOfChargeMwh ?? mwh) },
            };
        }
    }
}

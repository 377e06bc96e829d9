using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Markets;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>Carries each store's energy on. Like output, a measurement counts only in its own interval.</summary>
internal sealed class CarriedCharge(Market market)
{
    private readonly TelemetrySeries[] measurements =
    [
        .. market.Case.Telemetry.Where(series => series.Field == TelemetryField.StateOfChargeMwh),
    ];

    public bool HasStores { get; } =
        market.Case.Resources.Any(resource => resource.StateOfChargeMwh is not null)
        || market.Case.Telemetry.Any(series => series.Field == TelemetryField.StateOfChargeMwh);

    public bool LinksIntervals => HasStores && market.IntervalCount > 1;

    public IEnumerable<int> MeasuredIntervals => measurements.SelectMany(series => series.Values.Intervals);

    /// <summary>Starts each store of these units where the interval before left it.</summary>
    public void Carry(ScedResource[] units, IntervalWork work)
    {
        if (work is not { Interval: > 0, Previous: { } previous })
        {
            return;
        }

        var measured = measurements
            .Where(series => Array.BinarySearch(series.Values.Intervals, work.Interval) >= 0)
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

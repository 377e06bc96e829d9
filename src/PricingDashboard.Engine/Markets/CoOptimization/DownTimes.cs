using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>
/// Which off-line units may not start yet. Real time commits nothing, so the case's statuses say when each stopped.
/// </summary>
internal sealed class DownTimes(Market market)
{
    private readonly ILookup<int, CommitmentData> commitments = market.Case.DayAhead.Commitments.ToLookup(unit =>
        unit.Resource
    );

    private readonly ILookup<int, Series<double>> statuses = market
        .Case.Telemetry.Where(series => series.Field == TelemetryField.Status)
        .ToLookup(series => series.Resource, series => series.Values);

    private int[] AfterGaps => field ??= [.. market.Timeline.Steps.AfterGaps];

    /// <summary>Whether a unit that is off line in this interval is inside its minimum down time.</summary>
    public bool IsResting(int resource, int interval) =>
        commitments[resource].LastOrDefault() is { } unit && HoursOff(unit, interval) < unit.MinDownHours;

    /// <summary>Null where the case does not say.</summary>
    private double? HoursOff(CommitmentData unit, int interval)
    {
        var times = market.Timeline.Times;
        var first = AfterGaps.LastOrDefault(start => start <= interval);
        if (statuses[unit.Resource].LastOrDefault() is { } status)
        {
            for (var k = status.PositionAt(interval); k >= 0 && status.Intervals[k] > first; k--)
            {
                var before = k > 0 ? (ResourceStatus)status.Values[k - 1] : market.Case.Resources[unit.Resource].Status;
                if (before.IsOnLine())
                {
                    return (times[interval] - times[status.Intervals[k]]).TotalHours;
                }
            }
        }

        return unit.InitialHours < 0 ? (times[interval] - times[first]).TotalHours - unit.InitialHours : null;
    }
}

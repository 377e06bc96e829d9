using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>Carries a day-ahead commitment into real time.</summary>
public static class RealTimeCommitment
{
    /// <summary>
    /// The case with each committed unit's status by telemetry. A status that already agrees, such as OUT or ONREG,
    /// stays.
    /// </summary>
    /// <param name="source">The case that was run, with its own intervals.</param>
    /// <param name="hours">Every hour of the run, in order.</param>
    public static MarketCase Apply(MarketCase source, IReadOnlyList<HourCommitment> hours)
    {
        var starts = source
            .Times.Select(HourlyCase.HourOf)
            .Distinct()
            .Index()
            .ToDictionary(hour => hour.Item, hour => hour.Index);
        var statuses = source
            .Telemetry.Where(series => series.Field == TelemetryField.Status)
            .ToLookup(series => series.Resource, series => series.Values);
        if (source.Times.Count == 0)
        {
            return source with
            {
                Resources = [.. source.Resources.Select((unit, r) => unit with { Status = StatusOf(r, 0, 0) })],
            };
        }

        var committed = Enumerable.Range(0, source.Resources.Count).Where(r => hours[0].Hours[r] != 0).ToList();
        var kept = source.Telemetry.Where(series =>
            series.Field != TelemetryField.Status || hours[0].Hours[series.Resource] == 0
        );
        return source with
        {
            Telemetry = [.. kept, .. committed.Select(Series)],

            // A unit that the commitment has running at the start cannot ramp from the output that it had off line.
            Resources =
            [
                .. source.Resources.Select(
                    (unit, r) =>
                        hours[0].Hours[r] > 0 && unit.OutputMw < unit.LslMw ? unit with { OutputMw = unit.LslMw } : unit
                ),
            ],
            Published = null,
        };

        TelemetrySeries Series(int r)
        {
            double[] values =
            [
                .. source.Times.Select((time, i) => (double)StatusOf(r, i, starts[HourlyCase.HourOf(time)])),
            ];
            int[] changes = [.. Enumerable.Range(0, values.Length).Where(i => i == 0 || values[i] != values[i - 1])];
            return new(r, TelemetryField.Status, new(changes, [.. changes.Select(i => values[i])]));
        }

        ResourceStatus StatusOf(int r, int interval, int hour)
        {
            var own =
                statuses[r].LastOrDefault() is { } series && series.PositionAt(interval) >= 0
                    ? (ResourceStatus)series.At(interval)
                    : source.Resources[r].Status;
            return hours[hour].Hours[r] switch
            {
                > 0
                    when own.IsAvailable()
                        && (
                            !own.IsOnLine()
                            || own is ResourceStatus.Startup or ResourceStatus.Shutdown or ResourceStatus.OffQs
                        ) => ResourceStatus.On,
                < 0 when own.IsOnLine() => ResourceStatus.Off,
                _ => own,
            };
        }
    }
}

using System.Runtime.CompilerServices;
using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// A case in clock hours: figures are averaged over each hour, and statuses and offers are those that hold longest in
/// it.
/// </summary>
internal sealed class HourlyCase
{
    private static readonly ConditionalWeakTable<MarketCase, MarketCase> Known = [];
    private static readonly ConditionalWeakTable<MarketCase, MarketCase> KnownToFirstRevision = [];

    private readonly MarketCase source;
    private readonly TimeSteps steps;
    private readonly DateTimeOffset[] starts;
    private readonly (int Interval, double Minutes)[][] parts;

    private HourlyCase(MarketCase source, bool holdsThroughGaps)
    {
        this.source = source;
        var times = source.Times;
        steps = new(times, holdsThroughGaps);
        starts = [.. times.Select(HourOf).Distinct()];
        parts =
        [
            .. Enumerable
                .Range(0, times.Count)
                .GroupBy(i => HourOf(times[i]))
                .Select(hour => PartsOf(hour.Key, hour.First(), hour.Last()).ToArray()),
        ];
    }

    public static DateTimeOffset HourOf(DateTimeOffset time) =>
        CentralTime.Of(time.AddTicks(-(time.UtcTicks % TimeSpan.TicksPerHour)));

    public static MarketCase Of(MarketCase source, int revision)
    {
        if (source.Times.All(time => time.UtcTicks % TimeSpan.TicksPerHour == 0))
        {
            return source;
        }

        return revision < EngineRevision.Second
            ? KnownToFirstRevision.GetValue(source, own => new HourlyCase(own, holdsThroughGaps: true).Build())
            : Known.GetValue(source, own => new HourlyCase(own, own.HoldsThroughGaps).Build());
    }

    private IEnumerable<(int, double)> PartsOf(DateTimeOffset hour, int first, int last)
    {
        var times = source.Times;
        if (first > 0 && times[first] > hour && !steps.FollowsGap(first))
        {
            yield return (first - 1, (times[first] - hour).TotalMinutes);
        }

        for (var i = first; i <= last; i++)
        {
            var end = times.Count > 1 ? steps.End(i) : hour.AddHours(1);
            yield return (i, Math.Min((end - times[i]).TotalMinutes, (hour.AddHours(1) - times[i]).TotalMinutes));
        }
    }

    private MarketCase Build() =>
        source with
        {
            Times = starts,
            HoursAfterGaps = steps
                .AfterGaps.Select(i => Array.BinarySearch(starts, HourOf(source.Times[i])))
                .ToHashSet(),
            Loads = [.. source.Loads.Select(load => load with { Mw = Mean(load.Mw, BaseLoad(load)) })],
            Telemetry =
            [
                .. source.Telemetry.Select(series =>
                    series with
                    {
                        Values = Hourly(series, source.Resources[series.Resource]),
                    }
                ),
            ],
            Offers = [.. source.Offers.Select(series => series with { Curves = Longest(series.Curves) })],
            Services = source.Services with
            {
                Plan = [.. source.Services.Plan.Select(plan => plan with { Values = Mean(plan.Values) })],
                Offers = [.. source.Services.Offers.Select(offer => offer with { Blocks = Longest(offer.Blocks) })],
                Demand = [.. source.Services.Demand.Select(curve => curve with { Blocks = Longest(curve.Blocks) })],
            },
            PrcMw = null,
            SystemFigures = [.. source.SystemFigures.Select(series => series with { Values = Longest(series.Values) })],
            Published = null,
        };

    private double BaseLoad(LoadSeries load) =>
        load.Bus is int bus
            ? source.Buses[bus].LoadMw
            : source.Buses.Where(own => own.InService && own.Area == load.Area).Sum(own => own.LoadMw);

    private Series<double> Hourly(TelemetrySeries series, Resource resource) =>
        series.Field switch
        {
            TelemetryField.Status => Longest(series.Values),
            TelemetryField.StateOfChargeMwh => Opening(series.Values, resource),
            TelemetryField.MinStateOfChargeMwh => Mean(series.Values, resource.MinStateOfChargeMwh ?? 0),
            TelemetryField.LslMw => Mean(series.Values, resource.LslMw),
            TelemetryField.HslMw => Mean(series.Values, resource.HslMw),
            _ => Mean(series.Values, series.Values.Values.FirstOrDefault()),
        };

    /// <summary>Energy is measured at a moment: those at an hour's start count, and the first that is known.</summary>
    private Series<double> Opening(Series<double> series, Resource store)
    {
        var kept = series
            .Intervals.Zip(series.Values, (i, mwh) =>
                (Interval: i, Hour: Array.BinarySearch(starts, HourOf(source.Times[i])), Mwh: mwh)
            )
            .Where(
                (own, k) => parts[own.Hour][0].Interval == own.Interval || (k == 0 && store.StateOfChargeMwh is null)
            )
            .ToList();
        return new([.. kept.Select(own => own.Hour)], [.. kept.Select(own => own.Mwh)]);
    }

    private Series<double> Mean(Series<double> series, double before) =>
        ByHour(series, hour => Mean(hour, i => series.PositionAt(i) >= 0 ? series.At(i) : before));

    private Series<ServicePlan> Mean(Series<ServicePlan> series) =>
        ByHour(series, hour => new ServicePlan(
            Mean(hour, i => series.At(i).Mw),
            Mean(hour, i => series.At(i).SelfArrangedMw)
        ));

    // Summed as differences, so that a constant stays exact.
    private double Mean(int hour, Func<int, double> valueAt)
    {
        var first = valueAt(parts[hour][0].Interval);
        return first
            + (
                parts[hour].Sum(part => (valueAt(part.Interval) - first) * part.Minutes)
                / parts[hour].Sum(part => part.Minutes)
            );
    }

    private Series<T> Longest<T>(Series<T> series)
    {
        var positions = ByHour(series, hour =>
            parts[hour]
                .GroupBy(part => series.PositionAt(part.Interval))
                .MaxBy(run => run.Sum(part => part.Minutes))!
                .Key
        );
        var held = positions.Intervals.Zip(positions.Values).Where(entry => entry.Second >= 0).ToList();
        return new([.. held.Select(entry => entry.First)], [.. held.Select(entry => series.Values[entry.Second])]);
    }

    private Series<TOut> ByHour<T, TOut>(Series<T> series, Func<int, TOut> valueOf)
    {
        int[] hours =
        [
            .. Enumerable.Range(0, parts.Length).Where(hour => series.PositionAt(parts[hour][^1].Interval) >= 0),
        ];
        return new(hours, [.. hours.Select(valueOf)]);
    }
}

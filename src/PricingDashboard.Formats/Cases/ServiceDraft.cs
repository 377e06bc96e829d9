using System.Runtime.InteropServices;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Cases;

/// <summary>A case's ancillary services while its files are being read.</summary>
internal sealed class ServiceDraft
{
    public Values<AncillaryService, ServicePlan> Plan { get; } = new();
    public Values<(int Resource, AncillaryService Service), Block[]> Offers { get; } = new();
    public Values<AncillaryService, Block[]> Demand { get; } = new();

    /// <summary>
    /// NP4-212's curves by hour. A download covers days, so a case that has times takes only the hours that it needs.
    /// </summary>
    public Dictionary<(AncillaryService Service, DateTimeOffset Hour), PublishedCurve> Published { get; } = [];

    public void Settle(CaseDraft draft, DateTimeOffset[] times)
    {
        foreach (var curves in Published.GroupBy(curve => curve.Key.Service))
        {
            foreach (var time in (times.Length > 0 ? times : curves.Select(curve => curve.Key.Hour)).DistinctBy(HourOf))
            {
                if (!Published.TryGetValue((curves.Key, HourOf(time)), out var curve))
                {
                    var first = curves.Min(one => one.Key.Hour);
                    var last = curves.Max(one => one.Key.Hour);
                    var covered = $"its hours start from {CentralTime.Label(first)} to {CentralTime.Label(last)}";
                    draft.Problems.Error(
                        curves.First().Value.Place,
                        $"The report has no {curves.Key.Code()} curve for the case's {CentralTime.Label(time)}: "
                            + $"{covered}."
                    );
                    break;
                }

                Demand.Add(draft, curves.Key, time, curve.Blocks, curve.Place);
            }
        }

        Plan.Settle(draft.Problems, service => $"the plan for {service.Code()}");
        Offers.Settle(draft.Problems, key =>
            $"the {key.Service.Code()} offer of {Problems.Quote(draft.Resources[key.Resource].Id)}"
        );
        Demand.Settle(draft.Problems, service => $"the demand for {service.Code()}");
    }

    public AncillaryServices Build(IntervalIndex intervals) =>
        new()
        {
            Plan = [.. Plan.Build(intervals).Select(one => new ServicePlanSeries(one.Key, one.Series))],
            Offers =
            [
                .. Offers
                    .Build(intervals)
                    .Select(one => new ServiceOfferSeries(one.Key.Resource, one.Key.Service, one.Series)),
            ],
            Demand = [.. Demand.Build(intervals).Select(one => new ServiceDemandSeries(one.Key, one.Series))],
        };

    private static DateTimeOffset HourOf(DateTimeOffset time) =>
        time.AddTicks(-(time.UtcTicks % TimeSpan.TicksPerHour));

    /// <summary>Series that may begin with a value without a time.</summary>
    internal sealed class Values<TKey, T>
        where TKey : notnull
    {
        private readonly Dictionary<TKey, (List<(T Value, Place Place)> Standing, SeriesDraft<T> Timed)> all = [];

        public void Add(CaseDraft draft, TKey key, DateTimeOffset? time, T value, Place place)
        {
            ref var series = ref CollectionsMarshal.GetValueRefOrAddDefault(all, key, out var exists);
            series = exists ? series : ([], new());
            if (time is { } start)
            {
                draft.AddTime(start, place);
                series.Timed.Add(start, value, place);
            }
            else
            {
                series.Standing.Add((value, place));
            }
        }

        public void Settle(Problems problems, Func<TKey, string> subject)
        {
            foreach (var (key, (standing, timed)) in all)
            {
                timed.Settle(problems, subject(key));
                if (standing is [var first, var second, ..])
                {
                    problems.Error(
                        second.Place,
                        $"A duplicate: {first.Place} already gives {subject(key)}.",
                        "service"
                    );
                }
            }
        }

        public IEnumerable<(TKey Key, Series<T> Series)> Build(IntervalIndex intervals) =>
            from entry in all
            let timed = entry.Value.Timed.Build(intervals)
            where timed.Intervals.Length + entry.Value.Standing.Count > 0
            orderby entry.Key
            select (
                entry.Key,
                entry.Value.Standing is [var (value, _)]
                    ? new Series<T>([-1, .. timed.Intervals], [value, .. timed.Values])
                    : timed
            );
    }
}

internal readonly record struct PublishedCurve(Block[] Blocks, Place Place);

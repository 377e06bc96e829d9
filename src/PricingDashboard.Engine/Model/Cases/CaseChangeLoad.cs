namespace PricingDashboard.Engine.Cases;

/// <summary>Changes load as the timeline gives it, whether that comes from a bus, its series or its area's.</summary>
public static class CaseChangeLoad
{
    /// <summary>The in-service buses of the place that a change names.</summary>
    /// <exception cref="InputException">The case has no such place.</exception>
    public static int[] Buses(MarketCase source, CaseChange change)
    {
        var (place, holds) = Place(change);
        int[] buses =
        [
            .. Enumerable
                .Range(0, source.Buses.Count)
                .Where(bus => source.Buses[bus].InService && holds(source.Buses[bus])),
        ];
        return buses.Length > 0
            ? buses
            : throw new InputException(
                source.Buses.Any(holds) ? $"{place} is out of service." : $"the case has no {place}."
            );
    }

    internal static (MarketCase, string) Apply(MarketCase source, CaseChange change)
    {
        var buses = Buses(source, change);
        var timeline = new CaseTimeline(source);
        var place = Place(change).Name;
        var scales = change.Kind == CaseChangeKind.ScaleLoad;
        var amount = scales ? CaseChanges.Factor(change) : CaseChanges.Number(change.Mw, "the load to add (mw)");
        var steps = new Step[timeline.Times.Count];
        var load = new double[source.Buses.Count];
        var hasLoad = false;
        for (var t = 0; t < steps.Length; t++)
        {
            timeline.FillLoads(t, load);
            var total = buses.Sum(bus => load[bus]);
            hasLoad = hasLoad || buses.Any(bus => load[bus] != 0);
            if (!scales && amount < 0 && total + amount < -1e-9)
            {
                var when = source.Times.Count > 0 ? $" at {CentralTime.Label(timeline.Times[t])}" : "";
                throw new InputException(
                    $"{place} has only {total:#,0.###} MW of load{when}, so {-amount:#,0.###} MW cannot be taken away."
                );
            }

            steps[t] =
                scales ? new(amount, 0)
                : total > 1e-9 && buses.Length > 1 ? new((total + amount) / total, 0)
                : new(1, amount / buses.Length);
        }

        if (scales && !hasLoad)
        {
            throw new InputException($"{place} has no load to scale. Add MW instead.");
        }

        var description =
            scales ? $"Scale the load of {place} by {amount:0.######}"
            : amount < 0 ? $"Take {-amount:#,0.###} MW of load from {place}"
            : $"Add {amount:#,0.###} MW of load to {place}";
        return (
            source.Loads.Count == 0
                ? ChangeBuses(source, [.. buses], steps[0])
                : ChangeSeries(source, timeline, [.. buses], steps),
            description
        );
    }

    private static (string Name, Func<Bus, bool> Holds) Place(CaseChange change) =>
        (change.Area, change.Zone, change.Bus) switch
        {
            (null, null, null) => ("the system", _ => true),
            ({ } area, null, null) => ($"area '{area}'", bus => bus.Area == area),
            (null, { } zone, null) => ($"zone '{zone}'", bus => bus.Zone == zone),
            (null, null, { } id) => ($"bus '{id}'", bus => bus.Id == id),
            _ => throw new InputException("name only one of area, zone and bus."),
        };

    private static MarketCase ChangeBuses(MarketCase source, HashSet<int> buses, Step step) =>
        source with
        {
            Buses =
            [
                .. source.Buses.Select((bus, b) => buses.Contains(b) ? bus with { LoadMw = step.Of(bus.LoadMw) } : bus),
            ],
        };

    // A bus's own load is its share of its area's series, so changing it would move its neighbours. Only series change
    // here.
    private static MarketCase ChangeSeries(MarketCase source, CaseTimeline timeline, HashSet<int> buses, Step[] steps)
    {
        var areas = Enumerable
            .Range(0, source.Buses.Count)
            .Where(bus => source.Buses[bus].InService)
            .ToLookup(bus => source.Buses[bus].Area);
        var loads = source.Loads.ToList();
        var onlyScales = steps.All(step => step.AddedMw == 0);
        var covered = new HashSet<int>();

        // An area that is scaled whole keeps one series, so that a year does not become a series for every bus.
        foreach (var (i, series) in source.Loads.Index().Where(entry => onlyScales && entry.Item.Bus is null))
        {
            var own = areas[series.Area].Sum(bus => source.Buses[bus].LoadMw);
            if (areas[series.Area].All(buses.Contains) && (own > 0 || series.Mw.PositionAt(0) >= 0))
            {
                var scaled = steps.Select((step, t) => step.Of(series.Mw.At(t, own)));
                loads[i] = series with { Mw = Held([.. scaled]) };
                covered.UnionWith(areas[series.Area]);
            }
        }

        covered.ExceptWith(source.Loads.Select(series => series.Bus).OfType<int>());
        int[] rest = [.. buses.Except(covered).Order()];
        var values = Array.ConvertAll(rest, _ => new double[steps.Length]);
        var load = new double[source.Buses.Count];
        var differs = new HashSet<int>();
        for (var t = 0; t < steps.Length; t++)
        {
            timeline.FillLoads(t, load);
            for (var i = 0; i < rest.Length; i++)
            {
                values[i][t] = steps[t].Of(load[rest[i]]);
                if (values[i][t] != load[rest[i]])
                {
                    differs.Add(rest[i]);
                }
            }
        }

        loads.RemoveAll(series => series.Bus is int bus && differs.Contains(bus));
        loads.AddRange(
            rest.Index()
                .Where(bus => differs.Contains(bus.Item))
                .Select(bus => new LoadSeries(bus.Item, null, Held(values[bus.Index])))
        );
        return source with { Loads = loads };
    }

    private static Series<double> Held(double[] values)
    {
        int[] starts = [.. Enumerable.Range(0, values.Length).Where(t => t == 0 || values[t] != values[t - 1])];
        return new(starts, Array.ConvertAll(starts, t => values[t]));
    }

    /// <summary>What happens to each chosen bus in one interval.</summary>
    private readonly record struct Step(double Factor, double AddedMw)
    {
        public double Of(double mw) => (mw * Factor) + AddedMw;
    }
}

namespace PricingDashboard.Samples.Texas;

/// <summary>The day's load, outages and commitment, and a merit-order dispatch that ignores the grid.</summary>
internal sealed class OperatingPlan
{
    /// <summary>When a Valley unit runs on one of its turbines.</summary>
    public static readonly (int From, int Until) ValleyDerate = (Day.At(13), Day.At(14, 15));

    private const double PeakShortageMw = 30;

    private readonly Grid grid;
    private readonly Fleet fleet;
    private readonly double loadScale = 1;

    public OperatingPlan(Grid grid, Fleet fleet, Random random)
    {
        this.grid = grid;
        this.fleet = fleet;
        foreach (var farm in fleet.Units.Where(unit => unit.IsIntermittent))
        {
            Day.ApplyWeather(farm, random);
        }

        ScheduleEvents();

        // Every unit that commitment may start is still on line here, as it will be at the peak.
        loadScale = (Capacity(Day.Peak) + PeakShortageMw) / TotalLoad(Day.Peak);
        Commit();
        CommitByRuc();
        foreach (var (unit, mw) in fleet.Units.Zip(Dispatch(0, MidnightCongestion)))
        {
            unit.Output[0] = unit.Technology == Technology.Mill ? unit.HslMw : Math.Round(unit.IsLoad ? -mw : mw);
        }
    }

    public double Load(Bus bus, int interval) => loadScale * bus.LoadMw * Day.LoadShare(bus.Town.Area, interval);

    /// <summary>Net MW by bus under the merit order.</summary>
    public double[] Injections(int interval)
    {
        var injections = grid.Buses.Select(bus => -Load(bus, interval)).ToArray();
        foreach (var (unit, mw) in fleet.Units.Zip(Dispatch(interval, _ => 0)))
        {
            injections[unit.Bus.Index] += mw;
        }

        return injections;
    }

    /// <summary>What an area must import with all of its own units at their most.</summary>
    public double LeastImport(string area, int interval) =>
        grid.Buses.Where(bus => bus.Town.Area == area).Sum(bus => Load(bus, interval))
        - fleet.Units.Where(unit => unit.Bus.Town.Area == area).Sum(unit => unit.Range(interval).High);

    /// <summary>The spare MW that commitment aims for: ample at night, thin by day.</summary>
    private static double Headroom(int interval) =>
        4200 + (4300 * Math.Clamp((Math.Abs(interval - Day.At(15)) - 48) / 48.0, 0, 1));

    /// <summary>
    /// Roughly a unit's LMP less lambda at 00:00, so that the day starts within a ramp of a secure dispatch.
    /// </summary>
    private static double MidnightCongestion(Unit unit) =>
        unit.Bus.Town.Region switch
        {
            "WEST" => -33,
            "HOUSTON" => 25,
            _ => 0,
        };

    /// <summary>On line between two intervals, with one interval of STARTUP before and one of SHUTDOWN after.</summary>
    private static void Run(Unit unit, int from, int until)
    {
        unit.Schedule("OFF");
        unit.Schedule("ON", from, until);
        var step = 5 * unit.RampMwMin!.Value;
        if (from > 1)
        {
            unit.Status[from - 1] = "STARTUP";
            unit.Output[from - 1] = Math.Max(0, unit.LslMw - step);
            unit.Output[from] = unit.LslMw;
        }

        if (until < Day.Intervals)
        {
            unit.Status[until] = "SHUTDOWN";
            unit.Output[until] = unit.LslMw;
        }
    }

    private double TotalLoad(int interval) => grid.Buses.Sum(bus => Load(bus, interval));

    private double Capacity(int interval) => fleet.Units.Sum(unit => unit.Range(interval).High);

    private void ScheduleEvents()
    {
        fleet["Glen Rose Nuclear 2"].Schedule("OUT", from: Day.At(10, 20));

        var tested = fleet["Bryan Steam 1"];
        tested.Schedule("OFF");
        tested.Schedule("ONTEST", Day.At(8), Day.At(12));
        tested.Output[Day.At(8)] = tested.LslMw;

        var derated = fleet["Edinburg CC 1"];
        derated.Hsl.AsSpan(ValleyDerate.From..ValleyDerate.Until).Fill(300);
        derated.Output[ValleyDerate.From] = 300;

        // Units in load pockets run for their pocket, whatever their place in the merit order.
        foreach (var unit in fleet.Units.Where(unit => !unit.IsScheduled && !unit.IsIntermittent))
        {
            switch (unit.Bus.Town, unit.Technology)
            {
                case ({ Area: "COAST" or "VALLEY" }, Technology.Peaker):
                    // One at a time, so that the others can ramp to cover each stop.
                    Run(unit, Day.At(11, 30), Day.At(21) + (2 * (fleet.Units.IndexOf(unit) % 6)));
                    break;
                case ({ Area: "COAST" or "VALLEY" } or { Name: "Laredo" }, _):
                    unit.Schedule("ON");
                    break;
            }
        }
    }

    /// <summary>
    /// Takes gas units off line, dearest first, for as much of the morning and evening as can spare them.
    /// </summary>
    private void Commit()
    {
        var spare = Day.All.Select(interval => Capacity(interval) - TotalLoad(interval) - Headroom(interval)).ToArray();
        foreach (
            var unit in fleet
                .Units.Where(unit => unit.Kind == "gas" && !unit.IsScheduled)
                .OrderByDescending(unit => unit.Offer[0].Price)
        )
        {
            var needed = Day.All.Where(interval => spare[interval] < unit.HslMw).ToList();
            Run(unit, needed[0] > 1 ? needed[0] : 0, needed[^1] + 1);
            foreach (var interval in Day.All)
            {
                spare[interval] -= unit.HslMw - unit.Range(interval).High;
            }
        }
    }

    /// <summary>The dearest peaker around Dallas is ERCOT's commitment, and not its owner's.</summary>
    private void CommitByRuc()
    {
        var unit = fleet
            .Units.Where(unit => unit is { Technology: Technology.Peaker, Bus.Town.Area: "NORTH_CENTRAL" })
            .Where(unit => unit.Status[Day.Peak] == "ON")
            .MaxBy(unit => unit.Offer[0].Price)!;
        unit.Status.AsSpan().Replace("ON", "ONRUC");
    }

    private double[] Dispatch(int interval, Func<Unit, double> congestion)
    {
        var load = TotalLoad(interval);
        var low = -250.0;
        var high = 9000.0;
        while (high - low > 0.001)
        {
            var price = (low + high) / 2;
            if (fleet.Units.Sum(unit => unit.MwAt(interval, price + congestion(unit))) < load)
            {
                low = price;
            }
            else
            {
                high = price;
            }
        }

        return [.. fleet.Units.Select(unit => unit.MwAt(interval, high + congestion(unit)))];
    }
}

namespace PricingDashboard.Samples.Texas;

/// <summary>The resources with their offers, ramp rates and ancillary responsibilities.</summary>
internal sealed class Fleet
{
    private const int QseCount = 8;

    private readonly Grid grid;
    private readonly Random random;

    public Fleet(Grid grid, Random random)
    {
        this.grid = grid;
        this.random = random;
        foreach (var (town, technology, count, mw) in Data.Plants)
        {
            var qse = NextQse();
            for (var number = 1; number <= count; number++)
            {
                Units.Add(Generator($"{town.Name} {technology} {number}", town, technology, mw, qse));
            }
        }

        AddStorageAndLoads();
        AssignReserves();
        ShapeSpecialOffers();
    }

    public List<Unit> Units { get; } = [];

    public Unit this[string name] => Units.Single(unit => unit.Name == name);

    private string NextQse() => $"QSE_SYNTH_{(char)('A' + random.Next(QseCount))}";

    /// <summary>
    /// Houston's cheap cogenerators cover its night; by day it would rather import than run its old steam units.
    /// </summary>
    private static double HoustonPriceLevel(Technology technology) =>
        technology switch
        {
            Technology.Coal or Technology.CC => 0.7,
            Technology.Steam => 1.45,
            _ => 1.1,
        };

    private Unit Generator(string name, Town town, Technology technology, double mw, string qse)
    {
        // LSL and ramp rate as shares of HSL; prices at LSL and HSL.
        var (lsl, ramp, first, last) = technology switch
        {
            Technology.Nuclear => (0.95, 0.002, -20.0, 5.0),
            Technology.Coal => (0.4, 0.008, 14, 24),
            Technology.CC => (0.4, 0.009, 17, 33),
            Technology.Steam => (0.2, 0.009, 30, 58),
            Technology.Peaker => (0.25, 0.08, 48, 95),
            Technology.Hydro => (0, 0.2, 25, 70),
            Technology.Wind => (0, 0, -24, -4),
            _ => (0, 0, -8, 0),
        };
        var level = (0.88 + (0.24 * random.NextDouble())) * (town.Area == "COAST" ? HoustonPriceLevel(technology) : 1);
        var bus = grid.BusAt(town, mw >= 300 ? town.Kv : 138);
        var unit = new Unit(name, bus, technology, Math.Round(lsl * mw), mw)
        {
            Qse = qse,
            RampMwMin = ramp > 0 ? Math.Round(ramp * mw, 1) : null,
        };
        (double, double) Point(double along, double rise) =>
            (Math.Round(double.Lerp(unit.LslMw, mw, along)), Math.Round(level * double.Lerp(first, last, rise), 2));
        unit.Offer = [Point(0, 0), Point(0.7, 0.5), Point(1, 1)];
        if (technology == Technology.Peaker)
        {
            // The scarcity tail: the last MW are offered at up to the offer cap.
            unit.Offer =
            [
                Point(0, 0),
                Point(0.85, 1),
                (Math.Round(0.96 * mw), Math.Round(600 * level)),
                (mw, 1500 * random.Next(1, 7)),
            ];
        }

        return unit;
    }

    private void AddStorageAndLoads()
    {
        var battery = Add("Odessa", Technology.Battery, -100, 100, "ON");
        battery.Offer = [(-100, 2), (0, 14), (1, 82), (100, 98)];
        battery.RampMwMin = 50;

        var controllable = Add("Freeport", Technology.Electrolyser, 40, 240, "ONCLR");
        controllable.Offer = [(40, 900), (140, 300), (240, 120)];
        controllable.RampMwMin = 25;
        controllable.RegUpMw = 10;
        controllable.RrsMw = 30;
        controllable.NonSpinMw = 20;

        foreach (var town in new[] { "Midlothian", "Baytown", "Corpus Christi", "Seguin" })
        {
            Add(town, Technology.Mill, 0, 250, "ONRL").RrsMw = 250;
        }
    }

    private Unit Add(string town, Technology technology, double lslMw, double hslMw, string status)
    {
        var unit = new Unit($"{town} {technology}", grid.BusAt(Data.Town(town), 138), technology, lslMw, hslMw)
        {
            Qse = NextQse(),
        };
        unit.Schedule(status);
        Units.Add(unit);
        return unit;
    }

    private void AssignReserves()
    {
        foreach (var unit in Units.Where(unit => unit is { Technology: Technology.CC, HslMw: >= 750 }))
        {
            unit.RegUpMw = 25;
            unit.RegDownMw = 25;
            unit.RrsMw = 80;
            unit.CombinedCycle30MinMw = 30;
            unit.Schedule("ONREG");
        }

        this["Marble Falls Hydro 1"].RrsMw = this["Marble Falls Hydro 2"].RrsMw = 90;
        this["Temple CC 1"].NonSpinMw = this["Temple CC 2"].NonSpinMw = 60;
        foreach (var unit in Units.Where(unit => unit.Technology == Technology.Peaker))
        {
            unit.ColdStartMin = unit.Bus.Town.Name is "Jacksonville" or "Colorado City" or "Waco" ? 25 : 45;
            if (unit.Bus.Town.Name is "Brenham" or "Pearsall" or "Greenville")
            {
                unit.NonSpinMw = unit.HslMw;
                unit.ColdStartMin = 10;
                unit.Schedule("OFFNS");
            }
        }

        this["Jacksonville Peaker 2"].Schedule("OFF");
    }

    private void ShapeSpecialOffers()
    {
        // The engine must make proxy curves for these four.
        var cogenerator = this["Texas City CC 2"];
        cogenerator.Offer = [];
        cogenerator.OutputScheduleMw = 470;
        cogenerator.Schedule("ONOS");
        this["Goliad Coal 1"].Offer = [(400, 17), (600, 23)];
        this["Iraan Wind 1"].Offer = this["Freer Wind 1"].Offer = [];

        // Only these two can relieve Laredo's non-competitive lines, and they offer far above their cost.
        foreach (var unit in new[] { this["Laredo Peaker 1"], this["Laredo Peaker 2"] })
        {
            unit.Offer = [(unit.LslMw, 400), (unit.HslMw, 650)];
            unit.MitigatedCap = 85;
            unit.MitigatedFloor = -20;
        }

        foreach (var unit in Units.Where(unit => unit.Technology == Technology.Wind))
        {
            unit.MitigatedFloor = -100;
        }

        // Above the generic cap of 5,000, unless the version's offer cap clips it.
        this["Harlingen Peaker 1"].Offer = [(55, 60), (70, 110), (80, 5500), (220, 9000)];
    }
}

namespace PricingDashboard.Samples.Texas;

/// <summary>The ancillary service plan and offers, and the battery's size.</summary>
internal static class Services
{
    public const double BatteryMwh = 150;
    public const double OpeningBatteryMwh = 80;

    /// <summary>What the fleet carries, and ECRS on top, with more of it over the peak.</summary>
    public static SampleFile Plan(Fleet fleet) =>
        SampleFile.Table(
            "as_plan",
            "service,mw,time",
            [
                ["reg_up", fleet.Units.Sum(unit => unit.RegUpMw), null],
                ["reg_down", fleet.Units.Sum(unit => unit.RegDownMw), null],
                ["rrs", fleet.Units.Sum(unit => unit.RrsMw), null],
                ["non_spin", fleet.Units.Sum(unit => unit.NonSpinMw), null],
                ["ecrs", 500, null],
                ["ecrs", 900, Day.Time(Day.At(13))],
                ["ecrs", 500, Day.Time(Day.At(21))],
            ]
        );

    /// <summary>Each unit offers what it can reach in the service's response time. Faster services cost more.</summary>
    public static SampleFile Offers(Fleet fleet, Random random) =>
        SampleFile.Table(
            "as_offers",
            "resource,service,mw,price",
            from unit in fleet.Units
            let level = 0.6 + (0.8 * random.NextDouble())
            from offer in OffersOf(unit)
            select new object?[] { unit.Id, offer.Service, Math.Floor(offer.Mw), Math.Round(level * offer.Price, 2) }
        );

    private static (string Service, double Mw, double Price)[] OffersOf(Unit unit)
    {
        double Within(int minutes) => Math.Min(unit.HslMw - unit.LslMw, minutes * unit.RampMwMin ?? unit.HslMw);
        (string, double, double)[] regulation = [("reg_up", Within(5), 4), ("reg_down", Within(5), 3)];
        (string, double, double)[] reserves =
        [
            ("rrs", Within(10), 2),
            ("ecrs", Within(10), 1),
            ("non_spin", unit.NonSpinMw == unit.HslMw ? unit.HslMw : Within(30), 0.3),
        ];
        return unit.Technology switch
        {
            Technology.Nuclear or Technology.Wind or Technology.Solar => [],
            Technology.Mill => [("rrs", unit.HslMw, 0.5)],
            Technology.CC or Technology.Hydro or Technology.Battery or Technology.Electrolyser =>
            [
                .. regulation,
                .. reserves,
            ],
            _ => reserves,
        };
    }
}

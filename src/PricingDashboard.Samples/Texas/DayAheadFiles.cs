namespace PricingDashboard.Samples.Texas;

/// <summary>
/// The day's three-part offers and some bids of each kind. Real time reads none of it, and it draws no random number.
/// </summary>
internal static class DayAheadFiles
{
    public static IEnumerable<SampleFile> Of(Fleet fleet) =>
        [
            SampleFile.Table(
                "commitment",
                "resource,startup_cost,min_energy_price,min_up_hours,min_down_hours,initial_hours",
                fleet
                    .Units.Where(unit => unit.Offer.Length > 0 && unit.Status[0] != "ONTEST")
                    .Select(ThreePart)
                    .OfType<object?[]>()
            ),
            SampleFile.Table(
                "energy_only_offers",
                "offer,bus,mw,price,block,time",
                [
                    .. Hours(0, 24).Select(hour => Row("VIRTUAL_WEST", "ABILENE_345", 100, 18, false, hour)),
                    .. Hours(13, 20)
                        .SelectMany(hour =>
                            new[]
                            {
                                Row("VIRTUAL_COAST", "BAYTOWN_345", 200, 45, false, hour),
                                Row("VIRTUAL_COAST", "BAYTOWN_345", 200, 90, false, hour),
                            }
                        ),
                    .. Hours(14, 19).Select(hour => Row("PEAK_BLOCK", "SAN_ANTONIO_345", 300, 38, true, hour)),
                    .. Hours(0, 6).Select(hour => Row("NIGHT_BLOCK", "AUSTIN_345", 250, 34, true, hour)),
                ]
            ),
            SampleFile.Table(
                "energy_bids",
                "bid,bus,mw,price,block,time",
                [
                    .. Hours(0, 24)
                        .SelectMany(hour =>
                            new[]
                            {
                                Row("RETAIL_DALLAS", "DALLAS_138", 60, 60, false, hour),
                                Row("RETAIL_DALLAS", "DALLAS_138", 60, 26, false, hour),
                            }
                        ),
                    .. Hours(0, 7).Select(hour => Row("SMELTER_NIGHT", "GOLIAD_345", 200, 30, true, hour)),
                ]
            ),
            SampleFile.Table(
                "ptp_bids",
                "bid,source,sink,mw,price",
                [
                    Row("WIND_TO_DALLAS", "ABILENE_345", "DALLAS_138", 50, 6),
                    Row("NORTH_TO_COAST", "GLEN_ROSE_345", "BAYTOWN_345", 100, 3),
                ]
            ),
            SampleFile.Table(
                "crr_offers",
                "offer,source,sink,mw,price",
                [Row("PANHANDLE_CRR", "HEREFORD_345", "WEATHERFORD_345", 75, 4)]
            ),
        ];

    private static object?[] Row(params object?[] cells) => cells;

    private static IEnumerable<DateTime> Hours(int from, int until) =>
        Enumerable.Range(from, until - from).Select(hour => Day.Time(Day.At(hour)));

    private static object?[]? ThreePart(Unit unit)
    {
        // Dollars a start for each MW of HSL, the minimum-energy price against the curve's first, and the hours up and
        // down.
        (double PerMw, double Markup, int Up, int Down)? terms = unit.Technology switch
        {
            Technology.Coal => (110, 1.15, 12, 8),
            Technology.CC => (45, 1.25, 6, 4),
            Technology.Steam => (60, 1.35, 6, 6),
            Technology.Peaker => (25, 1.3, 1, 1),
            _ => null,
        };
        return terms is var (perMw, markup, up, down)
            ? Row(
                unit.Id,
                perMw * unit.HslMw,
                Math.Round(markup * unit.Offer[0].Price, 2),
                up,
                down,
                unit.Status[0] is "OFF" or "OFFNS" or "OUT" ? -24 : 24
            )
            : null;
    }
}

namespace PricingDashboard.Samples;

/// <summary>
/// A ring of five equal lines, so that every shift factor is a number of fifths. docs/samples.md works its prices by
/// hand.
/// </summary>
internal static class FiveBusSample
{
    private static readonly DateTime Start = new(2016, 8, 11, 16, 0, 0);
    private static readonly double[] LoadMw = [300, 400, 500, 600, 700, 850];

    public static Sample Create() =>
        new(
            "five-bus",
            [
                SampleFile.About(
                    "Five-bus teaching case (synthetic)",
                    "A ring of five buses with three units and one limited line, small enough to check by hand. "
                        + "Load rises over six intervals: "
                        + "the line is free, then binds, then is violated at its shadow-price cap."
                ),
                SampleFile.Table(
                    "buses",
                    "bus,name,kv,load_mw,area,zone",
                    [
                        ["A", "Alder", 345, 0, "RING", "LZ_RING"],
                        ["B", "Birch", 345, 0, "RING", "LZ_RING"],
                        ["C", "Cedar", 345, 250, "RING", "LZ_RING"],
                        ["D", "Dogwood", 345, 250, "RING", "LZ_RING"],
                        ["E", "Elm", 345, 0, "RING", "LZ_RING"],
                    ]
                ),
                SampleFile.Table(
                    "branches",
                    "branch,name,from_bus,to_bus,reactance_pu,normal_mw",
                    [
                        ["AB", "Alder - Birch", "A", "B", 0.02, 1000],
                        ["BC", "Birch - Cedar", "B", "C", 0.02, 220],
                        ["CD", "Cedar - Dogwood", "C", "D", 0.02, 1000],
                        ["DE", "Dogwood - Elm", "D", "E", 0.02, 1000],
                        ["EA", "Elm - Alder", "E", "A", 0.02, 1000],
                    ]
                ),
                SampleFile.Table(
                    "resources",
                    "resource,name,bus,kind,qse,lsl_mw,hsl_mw",
                    [
                        ["ALDER", "Alder Coal", "A", "coal", "QSE_SYNTH_A", 0, 800],
                        ["CEDAR", "Cedar Peaker", "C", "gas", "QSE_SYNTH_B", 0, 100],
                        ["DOGWOOD", "Dogwood Gas", "D", "gas", "QSE_SYNTH_B", 0, 250],
                    ]
                ),
                SampleFile.Table(
                    "offers",
                    "resource,mw,price",
                    [
                        ["ALDER", 0, 20],
                        ["ALDER", 800, 20],
                        ["CEDAR", 0, 80],
                        ["CEDAR", 100, 80],
                        ["DOGWOOD", 0, 30],
                        ["DOGWOOD", 250, 55],
                    ]
                ),
                SampleFile.Table(
                    "loads",
                    "time,area,load_mw",
                    LoadMw.Select((mw, i) => new object?[] { Start.AddMinutes(5 * i), "RING", mw })
                ),
            ]
        );
}

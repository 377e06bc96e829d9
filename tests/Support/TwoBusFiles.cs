using System.Globalization;

namespace PricingDashboard.Tests.Support;

/// <summary>
/// G1 at $10 on bus 1; G2 at $30 and the load on bus 2; a 60 MW line. Above 60 MW of load, LMPs are 10 and 30 and G2
/// makes the rest.
/// </summary>
internal static class TwoBusFiles
{
    /// <summary>The network alone, whose units are G1_1 and G2_1.</summary>
    public const string Raw = """
        0,100,33
        Synthetic
        Two buses
        1,'WEST',138,3
        2,'EAST',138,2
        0
        2,'1',1,1,1,100
        0
        0
        1,'1',0,0,0,0,1,0,100,0,1,0,0,1,1,100,200,0
        2,'1',0,0,0,0,1,0,100,0,1,0,0,1,1,100,200,0
        0
        1,2,'1',0,0.1,0,60
        0
        Q
        """;

    public static Dictionary<string, string> Tables() =>
        new()
        {
            ["buses.csv"] = "bus,load_mw\n1,0\n2,100\n",
            ["branches.csv"] = "branch,from_bus,to_bus,reactance_pu,normal_mw\nL1,1,2,0.1,60\n",
            ["resources.csv"] = "resource,bus,lsl_mw,hsl_mw\nG1,1,0,200\nG2,2,0,200\n",
            ["offers.csv"] = "resource,mw,price\nG1,0,10\nG1,200,10\nG2,0,30\nG2,200,30\n",
        };

    /// <summary>Five-minute intervals from 2016-08-11 00:00, with 100 + n MW of load in interval n.</summary>
    public static Dictionary<string, string> WithRisingLoad(int intervals) =>
        new(Tables())
        {
            ["loads.csv"] =
                "time,bus,load_mw\n"
                + string.Concat(
                    Enumerable
                        .Range(0, intervals)
                        .Select(n =>
                            string.Create(
                                CultureInfo.InvariantCulture,
                                $"{new DateTime(2016, 8, 11).AddMinutes(5 * n):yyyy-MM-dd HH:mm},2,{100 + n}\n"
                            )
                        )
                ),
        };
}

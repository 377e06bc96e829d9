namespace PricingDashboard.Web.Tests;

/// <summary>
/// 150 MW of load stands behind a 100 MW line that is not competitive. Step one ignores the line, so every reference
/// LMP is Cheap's $10.
/// Dear's $500 offer is then capped at its $60, and step two needs 50 MW of it. Its curve stops short of its HSL.
/// </summary>
internal static class MitigatedFiles
{
    public static Dictionary<string, string> Tables() =>
        new()
        {
            ["buses.csv"] = "bus,load_mw\nWest,0\nEast,150",
            ["branches.csv"] = "branch,from_bus,to_bus,reactance_pu,normal_mw,competitive\nTie,West,East,0.1,100,false",
            ["resources.csv"] =
                "resource,bus,lsl_mw,hsl_mw,status,mitigated_cap,rrs_mw,cold_start_min\n"
                + "Cheap,West,0,300,ON,,0,\nDear,East,0,300,ON,60,20,\n"
                + "Quick/1,East,0,100,OFF,,0,10\nSlow,East,0,80,OFF,,0,120",
            ["offers.csv"] = "resource,mw,price\nCheap,0,10\nCheap,300,10\nDear,0,500\nDear,200,500",
        };
}

namespace PricingDashboard.Tests.Support;

/// <summary>
/// A day of hours in which IMPORT is violated. Lambda is $10, and the pocket's price is 10 + 0.5 × the cap. Edge is
/// unit C, so the irresolvable cap is 100 / 0.04 = 2,500.
/// </summary>
internal static class PocketFiles
{
    public static Dictionary<string, string> Tables(int hours = 24) =>
        new()
        {
            ["buses.csv"] = "bus\nFar\nPocket\nEdge\n",
            ["constraints.csv"] = "constraint,limit_mw\nIMPORT,50\n",
            ["shift_factors.csv"] = "constraint,bus,shift_factor\nIMPORT,Pocket,-0.5\nIMPORT,Edge,-0.04\n",
            ["resources.csv"] =
                "resource,bus,lsl_mw,hsl_mw,mitigated_cap\nFar,Far,0,1000,\nPocket,Pocket,0,10,\nEdge,Edge,0,10,100\n",
            ["offers.csv"] =
                "resource,mw,price\nFar,0,10\nFar,1000,10\nPocket,0,30\nPocket,10,30\nEdge,0,30\nEdge,10,30\n",
            ["loads.csv"] =
                "time,bus,load_mw\n"
                + string.Concat(Enumerable.Range(0, hours).Select(hour => $"2016-08-11 {hour:00}:00,Pocket,200\n")),
        };
}

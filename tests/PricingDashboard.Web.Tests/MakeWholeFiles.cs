namespace PricingDashboard.Web.Tests;

/// <summary>An hour of 120 MW at $20, for which a unit is started at a cost of $8,000 and earns $1,000.</summary>
internal static class MakeWholeFiles
{
    public static Dictionary<string, string> Tables() =>
        new()
        {
            ["buses.csv"] = "bus,load_mw\nA,120\n",
            ["resources.csv"] = "resource,bus,lsl_mw,hsl_mw,status\nBASE,A,0,100,\nPEAK,A,50,100,OFF\n",
            ["offers.csv"] = "resource,mw,price\nBASE,0,20\nBASE,100,20\nPEAK,50,60\nPEAK,100,60\n",
            ["commitment.csv"] = "resource,startup_cost,min_energy_price\nPEAK,5000,60\n",
        };
}

namespace PricingDashboard.Web.Tests;

/// <summary>
/// 150 MW of load and 40 MW of RRS. G2 ($30) has room for its 20 MW of RRS. G1 ($10) backs down to 80 MW for the other
/// 20, so the MCPC is its offer of $2 plus the $20 that it gives up. G1 is responsible for 50 MW.
/// </summary>
internal static class ServiceFiles
{
    public static Dictionary<string, string> Tables() =>
        new()
        {
            ["buses.csv"] = "bus,load_mw\n1,150\n",
            ["resources.csv"] = "resource,bus,lsl_mw,hsl_mw,qse,rrs_mw\nG1,1,0,100,A,50\nG2,1,0,100,B,0\n",
            ["offers.csv"] = "resource,mw,price\nG1,0,10\nG1,100,10\nG2,0,30\nG2,100,30\n",
            ["as_offers.csv"] = "resource,service,mw,price\nG1,rrs,60,2\nG2,rrs,20,5\n",
            ["as_demand.csv"] = "service,mw,price\nrrs,40,100\n",
        };
}

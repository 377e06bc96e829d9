namespace PricingDashboard.Web.Tests;

/// <summary>
/// Thirteen hours with reserves below X, and gas at $4. Under ordc-2023 the price is $5,000 for twelve, then $2,000.
/// </summary>
internal static class EmergencyFiles
{
    public static Dictionary<string, string> Tables() =>
        new()
        {
            ["buses.csv"] = "bus\nA",
            ["resources.csv"] = "resource,bus,lsl_mw,hsl_mw\nG,A,0,200",
            ["offers.csv"] = "resource,mw,price\nG,0,30\nG,200,30",
            ["loads.csv"] =
                "time,bus,load_mw"
                + string.Concat(Enumerable.Range(0, 13).Select(hour => $"\n2024-08-01 {hour:00}:00,A,100")),
            ["system.csv"] = "gas_price,peaker_net_margin\n4,1000",
        };
}

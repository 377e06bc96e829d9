namespace PricingDashboard.Formats.Results;

/// <summary>The units of result columns.</summary>
internal static class Units
{
    public const string NoUnit = "";
    public const string Mw = "MW";
    public const string Mwh = "MWh";
    public const string Dollars = "$";
    public const string PerHour = "$/h";
    public const string PerMwh = "$/MWh";
    public const string PerMw = "$/MW";
}

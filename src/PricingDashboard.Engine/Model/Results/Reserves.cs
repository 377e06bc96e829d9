namespace PricingDashboard.Engine.Results;

/// <summary>The MW totals of the ORDC methodology, under its names, before any discount.</summary>
public sealed record ReserveComponents
{
    public double Rthsl { get; init; }
    public double Rtbp { get; init; }
    public double Rtclrreg { get; init; }
    public double Rtclrrrs { get; init; }
    public double Rtclrbp { get; init; }
    public double Rtclrlsl { get; init; }
    public double Rtclrns { get; init; }
    public double Rtnclrrrs { get; init; }
    public double Rtnclrns { get; init; }
    public double Rtolnsrs { get; init; }
    public double Hslgenoff30 { get; init; }
    public double Rtoffcch { get; init; }

    /// <summary>Physical responsive capability, where the case gives it.</summary>
    public double? PrcMw { get; init; }
}

/// <summary>On-line and off-line reserves in MW, and their price adders in $/MWh.</summary>
public sealed record ReserveAdders(double Rtolcap, double Rtoffcap, double Rtorpa, double Rtoffpa);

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

    /// <summary>Those of formula 3. Null in a run of an engine that did not count them.</summary>
    public RedefinedReserves? Redefined { get; init; }
}

/// <summary>The totals that ERCOT's methodology of 2016 defines otherwise, in MW before the discount.</summary>
public sealed record RedefinedReserves
{
    /// <summary>Of the on-line generators that count, without solar.</summary>
    public double Rtolhsl { get; init; }

    public double Rtolbp { get; init; }

    /// <summary>Solar's HSL less its base points.</summary>
    public double Rtpvcap { get; init; }

    public double Rtclrcap { get; init; }
    public double Rtnclrcap { get; init; }

    /// <summary>The Non-Spin of the on-line generators that count.</summary>
    public double Rtolnsrs { get; init; }

    /// <summary>Of off-line generators that can start in time, without wind or solar.</summary>
    public double Rtoffhsl { get; init; }

    /// <summary>Under-generation.</summary>
    public double Rtpbpc { get; init; }
}

/// <summary>On-line and off-line reserves in MW, and their price adders in $/MWh.</summary>
public sealed record ReserveAdders(double Rtolcap, double Rtoffcap, double Rtorpa, double Rtoffpa)
{
    /// <summary>What VOLL leaves of the reliability deployment adder. Null where the version has none.</summary>
    public double? Rtordpa { get; init; }
}

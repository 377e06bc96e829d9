namespace PricingDashboard.Engine.Parameters;

public sealed record OrdcParameters
{
    public required double Voll { get; init; }

    /// <summary>X: at or below these reserves, loss of load is certain.</summary>
    public required double MinimumContingencyMw { get; init; }

    /// <summary>DF, as a fraction of HSL.</summary>
    public required double DiscountFactor { get; init; }

    /// <summary>The part of the hour in which only on-line reserves can help.</summary>
    public required double Delta { get; init; }

    /// <summary>1 before NPRR555, 2 after, and 3 as redefined by 2016.</summary>
    public required int ReserveFormula { get; init; }

    /// <summary>One for each season and block.</summary>
    public required IReadOnlyList<ReserveErrorDistribution> Distributions { get; init; }

    /// <summary>One distribution for every hour, in place of the 24. Null: the 24.</summary>
    public SingleCurve? SingleCurve { get; init; }

    /// <summary>S: the mean is moved right by this many standard deviations.</summary>
    public double SigmaShift { get; init; }

    /// <summary>
    /// The shift that the given means contain already, as ERCOT's published ones do. Only the rest is applied.
    /// </summary>
    public double ShiftIncludedInMu { get; init; }

    /// <summary>Null: none.</summary>
    public AdderFloors? Floors { get; init; }

    /// <summary>Whether adders are cut so that lambda plus adders stays within VOLL. It wins over the floors.</summary>
    public bool CapAtVoll { get; init; } = true;

    /// <summary>
    /// At or below this physical responsive capability, off-line reserves do not count. Null: they always do.
    /// </summary>
    public double? LowPrcMw { get; init; }

    /// <summary>Whether formula 3 counts the headroom of solar, as it does that of wind.</summary>
    public bool CountsSolar { get; init; }
}

public sealed record SingleCurve
{
    public required double Mu { get; init; }
    public required double Sigma { get; init; }
}

/// <summary>The least RTORPA while RTOLCAP is at or below each of two levels.</summary>
public sealed record AdderFloors
{
    public required double HighPrice { get; init; }
    public required double HighUpToMw { get; init; }
    public required double LowPrice { get; init; }
    public required double LowUpToMw { get; init; }
}

/// <summary>Winter is December to February, and so on by threes.</summary>
public enum Season
{
    Winter,
    Spring,
    Summer,
    Fall,
}

/// <summary>
/// The hourly reserve error, in MW. Block 1 is hours ending 23 to 2, block 2 is 3 to 6, and so on to block 6, 19 to 22.
/// </summary>
public sealed record ReserveErrorDistribution(Season Season, int Block, double Mu, double Sigma)
{
    public const int Blocks = 6;

    public static (Season Season, int Block) GroupOf(DateTimeOffset time) =>
        ((Season)(CentralTime.Of(time).Month % 12 / 3), ((CentralTime.HourEnding(time) + 1) % 24 / 4) + 1);

    /// <summary>Hours ending, such as "3-6".</summary>
    public static string HoursOf(int block) => block == 1 ? "23-2" : $"{(4 * block) - 5}-{(4 * block) - 2}";
}

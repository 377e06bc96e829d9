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

    /// <summary>1 before NPRR555, 2 after.</summary>
    public required int ReserveFormula { get; init; }

    /// <summary>One for each season and block.</summary>
    public required IReadOnlyList<ReserveErrorDistribution> Distributions { get; init; }
}

/// <summary>Winter is December to February, and so on by threes.</summary>
public enum Season { Winter, Spring, Summer, Fall }

/// <summary>The hourly reserve error, in MW. Block 1 is hours ending 23 to 2, block 2 is 3 to 6, and so on to block 6, 19 to 22.</summary>
public sealed record ReserveErrorDistribution(Season Season, int Block, double Mu, double Sigma)
{
    public const int Blocks = 6;

    public static (Season Season, int Block) GroupOf(DateTimeOffset time) =>
        ((Season)(CentralTime.Of(time).Month % 12 / 3), ((CentralTime.HourEnding(time) + 1) % 24 / 4) + 1);

    /// <summary>Hours ending, such as "3-6".</summary>
    public static string HoursOf(int block) => block == 1 ? "23-2" : $"{(4 * block) - 5}-{(4 * block) - 2}";
}

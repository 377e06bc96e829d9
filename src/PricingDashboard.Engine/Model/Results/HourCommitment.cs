namespace PricingDashboard.Engine.Results;

/// <summary>What the day-ahead market decided for one hour, besides base points and awards.</summary>
/// <param name="Hours">
/// By resource, counting this hour: how long on line, or if negative off line. Zero for one that the market does not
/// commit.
/// </param>
/// <param name="Bids">Every step that could clear in this hour.</param>
/// <param name="StartupCost">$ for the starts of this hour. It is part of the hour's cost.</param>
/// <param name="Search">The same for each hour of an operating day.</param>
public sealed record HourCommitment(
    int[] Hours,
    IReadOnlyList<BidAward> Bids,
    double StartupCost,
    CommitmentSearch Search
)
{
    /// <summary>Each service-only offer that could clear in this hour.</summary>
    public IReadOnlyList<ServiceOnlyAward> ServiceOnlyAwards { get; init; } = [];
}

/// <param name="Offer">A position in the case's service-only offers.</param>
/// <param name="Mw">Cleared.</param>
public readonly record struct ServiceOnlyAward(int Offer, double Mw);

/// <param name="Bid">A position in the case's day-ahead bids.</param>
/// <param name="Mw">Cleared.</param>
/// <param name="Price">The LMP, or sink less source.</param>
public readonly record struct BidAward(int Bid, double Mw, double Price);

/// <param name="Gap">
/// The fraction of the day's cost that a better commitment could save at most. Null where no bound was found in time.
/// </param>
/// <param name="Rounds">Of commitment and security check; zero where there was nothing to decide.</param>
/// <param name="TimedOut">Whether the time limit ended the search.</param>
public sealed record CommitmentSearch(double? Gap, int Rounds, bool TimedOut);

namespace PricingDashboard.Engine.Cases;

/// <summary>What only the day-ahead market reads. Real time ignores all of it.</summary>
public sealed record DayAheadOffers
{
    public IReadOnlyList<CommitmentData> Commitments { get; init; } = [];
    public IReadOnlyList<DayAheadBid> Bids { get; init; } = [];
}

/// <summary>What lets the market start and stop a unit. With its energy offer, this is the three-part offer.</summary>
public sealed record CommitmentData(int Resource)
{
    /// <summary>$ for each start.</summary>
    public double StartupCost { get; init; }

    /// <summary>$/MWh for output up to LSL. Null: as its energy offer prices it.</summary>
    public double? MinEnergyPrice { get; init; }

    public int MinUpHours { get; init; } = 1;
    public int MinDownHours { get; init; } = 1;

    /// <summary>
    /// How long it has been on line before the first hour; negative for off line. Null: as its status says, and free to
    /// change.
    /// </summary>
    public int? InitialHours { get; init; }
}

/// <summary>Stored by number: add at the end.</summary>
public enum BidKind
{
    EnergyOffer,
    EnergyBid,
    PtpBid,
    CrrOffer,
}

/// <summary>
/// One step of a bid or offer that no resource stands behind. <c>Bus</c> is the source of a PTP obligation or CRR.
/// </summary>
public sealed record DayAheadBid(string Id, BidKind Kind, int Bus, double Mw, double Price)
{
    public int? Sink { get; init; }

    /// <summary>The start of its only hour. Null: every hour.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>The block rows of one id clear whole, in all their hours of an operating day, or not at all.</summary>
    public bool IsBlock { get; init; }
}

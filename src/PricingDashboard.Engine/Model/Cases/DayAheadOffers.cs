namespace PricingDashboard.Engine.Cases;

/// <summary>What only the day-ahead market reads. Real time ignores all of it.</summary>
public sealed record DayAheadOffers
{
    public IReadOnlyList<CommitmentData> Commitments { get; init; } = [];
    public IReadOnlyList<DayAheadBid> Bids { get; init; } = [];

    /// <summary>The load zones and hubs that bids name.</summary>
    public IReadOnlyList<BidPoint> Points { get; init; } = [];

    public IReadOnlyList<ServiceOnlyOffer> ServiceOnlyOffers { get; init; } = [];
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

    /// <summary>$: the most that make-whole counts for a start. Null: what was offered, as with the next two.</summary>
    public double? StartupCap { get; init; }

    /// <summary>$/MWh: the most that it counts for output up to LSL.</summary>
    public double? MinEnergyCap { get; init; }

    /// <summary>$/MWh: the most that it counts for output above LSL.</summary>
    public double? EnergyCap { get; init; }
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

    /// <summary>The <see cref="BidPoint"/> at which it stands, if any. <c>Bus</c> is then its first bus.</summary>
    public string? Point { get; init; }

    /// <summary>The same for <see cref="Sink"/>.</summary>
    public string? SinkPoint { get; init; }

    /// <summary>The start of its only hour. Null: every hour.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>The block rows of one id clear whole, in all their hours of an operating day, or not at all.</summary>
    public bool IsBlock { get; init; }
}

/// <summary>A load zone or hub, over whose buses a bid is spread.</summary>
/// <param name="Name">As settlement calls it.</param>
/// <param name="Parts">The buses of each part, which take equal shares. Only the hub average has several.</param>
/// <param name="IsZone">Whether its buses share by load, and not equally.</param>
public sealed record BidPoint(string Name, IReadOnlyList<int[]> Parts, bool IsZone);

/// <summary>One block of an ancillary service that no resource stands behind.</summary>
public sealed record ServiceOnlyOffer(string Id, AncillaryService Service, double Mw, double Price)
{
    public string? Qse { get; init; }

    /// <summary>The start of its only hour. Null: every hour.</summary>
    public DateTimeOffset? Time { get; init; }
}

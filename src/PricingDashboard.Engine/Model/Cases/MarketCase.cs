namespace PricingDashboard.Engine.Cases;

/// <summary>
/// A grid with its offers and load. Immutable, and stored as JSON: members may be added, never renamed.
/// Its parts refer to each other by position in these lists.
/// </summary>
public sealed record MarketCase
{
    public double BaseMva { get; init; } = 100;
    public IReadOnlyList<Bus> Buses { get; init; } = [];
    public IReadOnlyList<Branch> Branches { get; init; } = [];
    public IReadOnlyList<DcLine> DcLines { get; init; } = [];
    public IReadOnlyList<Contingency> Contingencies { get; init; } = [];
    public IReadOnlyList<ListedConstraint> Constraints { get; init; } = [];
    public IReadOnlyList<Resource> Resources { get; init; } = [];

    /// <summary>Each interval's start, ascending. Empty for a case that is one interval at the run's time.</summary>
    public IReadOnlyList<DateTimeOffset> Times { get; init; } = [];

    /// <summary>Whether an interval lasts until the next one, however long a gap that leaves.</summary>
    public bool HoldsThroughGaps { get; init; }

    /// <summary>
    /// In a case that was averaged into hours, those that follow a gap in its own times. Never stored.
    /// </summary>
    internal IReadOnlySet<int>? HoursAfterGaps { get; init; }

    public IReadOnlyList<LoadSeries> Loads { get; init; } = [];
    public IReadOnlyList<TelemetrySeries> Telemetry { get; init; } = [];
    public IReadOnlyList<OfferSeries> Offers { get; init; } = [];

    public AncillaryServices Services { get; init; } = new();
    public DayAheadOffers DayAhead { get; init; } = new();

    /// <summary>One for each resource of a zonal case; empty in any other.</summary>
    public IReadOnlyList<Zonal.Portfolio> Portfolios { get; init; } = [];

    /// <summary>Physical responsive capability, for the ORDC's low-PRC rule.</summary>
    public Series<double>? PrcMw { get; init; }

    /// <summary>The other system-wide figures, at most one series of each.</summary>
    public IReadOnlyList<SystemSeries> SystemFigures { get; init; } = [];

    /// <summary>$/MW, from 1 January to the case's start.</summary>
    public double? OpeningPeakerNetMargin { get; init; }

    /// <summary>ERCOT's own results, in a case made from its 60-day disclosure.</summary>
    public PublishedDispatch? Published { get; init; }

    /// <summary>Null where the case does not give it.</summary>
    public Series<double>? SeriesOf(SystemFigure figure) =>
        SystemFigures.FirstOrDefault(series => series.Figure == figure)?.Values;
}

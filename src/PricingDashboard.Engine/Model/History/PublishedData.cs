namespace PricingDashboard.Engine.History;

/// <summary>
/// All that an upload of ERCOT's reports holds; a part that no file gave is null or empty. Stored as JSON: members may
/// be added, never renamed.
/// </summary>
public sealed record PublishedData
{
    /// <summary>
    /// NP6-323, NP6-325, NP6-792 and tables of reserves, with missing lambdas joined from <see cref="Lambda"/>.
    /// </summary>
    public AdderSeries? Adders { get; init; }

    /// <summary>NP6-322.</summary>
    public LambdaSeries? Lambda { get; init; }

    /// <summary>NP6-324: the quarter hours' means of RTORPA, RTOFFPA and RTORDPA.</summary>
    public AdderSeries? QuarterHourAdders { get; init; }

    /// <summary>NP6-788, by SCED run.</summary>
    public PriceTable? Lmps { get; init; }

    /// <summary>NP6-905, by the start of the quarter hour.</summary>
    public PriceTable? SettlementPrices { get; init; }

    /// <summary>
    /// NP6-332, by SCED run. A point is a service's label, and its type tells the uncapped price from the capped one.
    /// </summary>
    public PriceTable? Mcpcs { get; init; }

    /// <summary>NP6-331, by the start of the quarter hour.</summary>
    public PriceTable? QuarterHourMcpcs { get; init; }

    public PublishedDayAhead DayAhead { get; init; } = new();

    /// <summary>The ORDC's curve in each season, in order.</summary>
    public IReadOnlyList<PublishedCurve> Curves { get; init; } = [];

    /// <summary>NP6-86 in order of time, with the rows that do not bind.</summary>
    public IReadOnlyList<PublishedShadowPrice> ShadowPrices { get; init; } = [];

    public IReadOnlyList<PointPosition> Positions { get; init; } = [];
    public IReadOnlyList<ReportRead> Reports { get; init; } = [];
    public IReadOnlyList<Gap> Gaps { get; init; } = [];

    /// <summary>For the user: gaps, conflicting duplicates and files left out.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>The day-ahead market's results, by the start of the hour.</summary>
public sealed record PublishedDayAhead
{
    /// <summary>NP4-190 and NP4-180.</summary>
    public PriceTable? Prices { get; init; }

    /// <summary>NP4-188 and NP4-181.</summary>
    public PriceTable? Mcpcs { get; init; }

    /// <summary>NP4-191.</summary>
    public IReadOnlyList<PublishedShadowPrice> ShadowPrices { get; init; } = [];

    /// <summary>NP4-523.</summary>
    public LambdaSeries? Lambda { get; init; }
}

/// <summary>The reserve error's distribution from a day on. A shifted mu includes the ordered part of sigma.</summary>
public sealed record PublishedCurve(DateOnly From, double MuMw, double SigmaMw, bool IsShifted);

/// <summary>How much of one kind of report was read. A sheet counts as a table.</summary>
public sealed record ReportRead(string Report, string Title, int Tables, int Rows);

/// <param name="Times">Rising, with Central offsets.</param>
/// <param name="Points">In the order of each row of prices.</param>
/// <param name="Prices">A row for each time; NaN where a point has no price.</param>
public sealed record PriceTable(DateTimeOffset[] Times, PublishedPoint[] Points, double[][] Prices);

/// <summary>
/// A load zone is listed twice, and only its type tells the time-weighted price (LZ) from the energy-weighted one
/// (LZEW).
/// </summary>
public sealed record PublishedPoint(string Name, string Type)
{
    public const string Uncapped = "uncapped";

    public bool IsEnergyWeighted() => Type.EndsWith("EW", StringComparison.Ordinal);

    public string Label() => IsEnergyWeighted() || Type == Uncapped ? $"{Name} ({Type})" : Name;
}

public sealed record PointPosition(string Point, double Latitude, double Longitude);

public sealed record PublishedShadowPrice(
    DateTimeOffset Time,
    string Constraint,
    string Contingency,
    double ShadowPrice
)
{
    public double? Cap { get; init; }
    public double? LimitMw { get; init; }
    public double? FlowMw { get; init; }
    public string? FromStation { get; init; }
    public string? ToStation { get; init; }

    /// <summary>The higher of the two ends' voltages; null for a generic constraint.</summary>
    public double? Kv { get; init; }

    public bool IsBaseCase { get; init; }
}

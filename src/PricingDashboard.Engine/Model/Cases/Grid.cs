namespace PricingDashboard.Engine.Cases;

public sealed record Bus(string Id)
{
    public string? Name { get; init; }
    public double? Kv { get; init; }
    public double LoadMw { get; init; }

    /// <summary>
    /// Net MW that are put in whatever the market does, such as by a tie to another grid, less a scheduled DC line's
    /// loss. It is not load: it has no weight in the reference and area loads do not scale it.
    /// </summary>
    public double FixedInjectionMw { get; init; }

    /// <summary>False cuts the bus off, with its branches, units and load.</summary>
    public bool InService { get; init; } = true;

    public string? Area { get; init; }
    public string? Zone { get; init; }
    public string? Hub { get; init; }
    public double? Latitude { get; init; }
    public double? Longitude { get; init; }
    public string? Station { get; init; }
}

/// <summary>A line or transformer. A reactance of zero is a tie.</summary>
public sealed record Branch(string Id, int From, int To, double ReactancePu)
{
    public string? Name { get; init; }

    /// <summary>Null: unlimited.</summary>
    public double? NormalMw { get; init; }

    /// <summary>Null: the normal rating.</summary>
    public double? EmergencyMw { get; init; }

    public double Tap { get; init; } = 1;
    public double ShiftDeg { get; init; }
    public bool InService { get; init; } = true;
    public bool Competitive { get; init; } = true;

    /// <summary>The element's own shadow-price cap, which wins over the version's.</summary>
    public double? Cap { get; init; }
}

/// <summary>A lossless link whose from-to flow the market sets, between its limits.</summary>
public sealed record DcLine(string Id, int From, int To, double MinMw, double MaxMw);

/// <summary>Elements that are lost together.</summary>
public sealed record Contingency(string Id, IReadOnlyList<int> Branches)
{
    public string? Name { get; init; }
    public IReadOnlyList<int> Resources { get; init; } = [];
}

public enum ConstraintKind
{
    Base,
    Contingency,
    Generic,
    Cascading,
}

/// <summary>
/// A row of the constraints table: an upper limit on a flow given by shift factors, by branches, or by the sum of both.
/// </summary>
public sealed record ListedConstraint(string Id, double LimitMw)
{
    public ConstraintKind Kind { get; init; }
    public double? Kv { get; init; }
    public bool Competitive { get; init; } = true;
    public double? Cap { get; init; }
    public IReadOnlyList<BusShiftFactor> ShiftFactors { get; init; } = [];
    public IReadOnlyList<InterfaceBranch> Interface { get; init; } = [];
}

public readonly record struct BusShiftFactor(int Bus, double Value);

/// <summary>A branch's from-to flow counts toward an interface with this weight.</summary>
public readonly record struct InterfaceBranch(int Branch, double Weight);

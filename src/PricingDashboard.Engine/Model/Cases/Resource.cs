using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Cases;

/// <summary>
/// A generator, store or load resource. For a load (kind clr or nclr) every MW figure is consumption,
/// on top of its bus's load, and its offer is a bid whose price falls as MW rise.
/// </summary>
public sealed record Resource(string Id, int Bus, double LslMw, double HslMw)
{
    public string? Name { get; init; }
    public string? Qse { get; init; }

    /// <summary>
    /// Lower case. Any word is allowed; those in <see cref="ResourceKinds"/> have rules of their own.
    /// </summary>
    public string Kind { get; init; } = ResourceKinds.Other;

    public ResourceStatus Status { get; init; }

    /// <summary>The submitted curve, until an <see cref="OfferSeries"/> replaces it.</summary>
    public OfferCurve? Offer { get; init; }

    /// <summary>$/h while on line, beyond the area under the offer from 0 MW. It moves cost, never a price.</summary>
    public double FixedCost { get; init; }

    public double? OutputMw { get; init; }
    public double? RampUpMwMin { get; init; }
    public double? RampDownMwMin { get; init; }
    public double? LdlMw { get; init; }
    public double? HdlMw { get; init; }
    public double? OutputScheduleMw { get; init; }
    public double RegUpMw { get; init; }
    public double RegDownMw { get; init; }
    public double RrsMw { get; init; }
    public double EcrsMw { get; init; }
    public double NonSpinMw { get; init; }
    public double? ColdStartMin { get; init; }
    public double CombinedCycle30MinMw { get; init; }
    public double? MitigatedCap { get; init; }
    public double? MitigatedFloor { get; init; }

    /// <summary>The energy that a store holds. Null: only its MW limit it.</summary>
    public double? StateOfChargeMwh { get; init; }

    /// <summary>What it holds when full, on the same scale.</summary>
    public double? MaxStateOfChargeMwh { get; init; }

    /// <summary>It does not discharge below this. Null: zero.</summary>
    public double? MinStateOfChargeMwh { get; init; }

    /// <summary>The share of what a store takes from the grid that it can give back. Null: all of it.</summary>
    public double? Efficiency { get; init; }

    /// <summary>Whether it runs under a reliability must-run agreement.</summary>
    public bool IsRmr { get; init; }

    /// <summary>Where given, the mitigated cap rises on a straight line from its value at LSL to this.</summary>
    public double? MitigatedCapAtHsl { get; init; }

    /// <summary>
    /// The latest telemetered output, which unlike <see cref="OutputMw"/> never comes from SCED's own base points.
    /// </summary>
    internal double? MeasuredMw { get; init; }

    /// <summary>The same with one value of a <see cref="TelemetrySeries"/>.</summary>
    public Resource With(TelemetryField field, double value) =>
        field switch
        {
            TelemetryField.LslMw => this with { LslMw = value },
            TelemetryField.HslMw => this with { HslMw = value },
            TelemetryField.Status => this with { Status = (ResourceStatus)value },
            TelemetryField.OutputMw => this with { OutputMw = value },
            TelemetryField.RampUpMwMin => this with { RampUpMwMin = value },
            TelemetryField.RampDownMwMin => this with { RampDownMwMin = value },
            TelemetryField.LdlMw => this with { LdlMw = value },
            TelemetryField.HdlMw => this with { HdlMw = value },
            TelemetryField.OutputScheduleMw => this with { OutputScheduleMw = value },
            TelemetryField.RegUpMw => this with { RegUpMw = value },
            TelemetryField.RegDownMw => this with { RegDownMw = value },
            TelemetryField.RrsMw => this with { RrsMw = value },
            TelemetryField.EcrsMw => this with { EcrsMw = value },
            TelemetryField.NonSpinMw => this with { NonSpinMw = value },
            TelemetryField.ColdStartMin => this with { ColdStartMin = value },
            TelemetryField.CombinedCycle30MinMw => this with { CombinedCycle30MinMw = value },
            TelemetryField.MitigatedCap => this with { MitigatedCap = value },
            TelemetryField.MitigatedFloor => this with { MitigatedFloor = value },
            TelemetryField.StateOfChargeMwh => this with { StateOfChargeMwh = value },
            TelemetryField.MaxStateOfChargeMwh => this with { MaxStateOfChargeMwh = value },
            TelemetryField.MinStateOfChargeMwh => this with { MinStateOfChargeMwh = value },
            _ => throw new ArgumentOutOfRangeException(nameof(field)),
        };
}

/// <summary>
/// The members of <see cref="Resource"/> that may change over time. Stored by number: add at the end.
/// </summary>
public enum TelemetryField
{
    LslMw,
    HslMw,
    Status,
    OutputMw,
    RampUpMwMin,
    RampDownMwMin,
    LdlMw,
    HdlMw,
    OutputScheduleMw,
    RegUpMw,
    RegDownMw,
    RrsMw,
    EcrsMw,
    NonSpinMw,
    ColdStartMin,
    CombinedCycle30MinMw,
    MitigatedCap,
    MitigatedFloor,
    StateOfChargeMwh,
    MaxStateOfChargeMwh,
    MinStateOfChargeMwh,
}

public static class ResourceKinds
{
    public const string Wind = "wind";
    public const string Solar = "solar";
    public const string Nuclear = "nuclear";
    public const string Storage = "storage";
    public const string ControllableLoad = "clr";
    public const string NonControllableLoad = "nclr";
    public const string Other = "other";

    public static bool IsIntermittent(this Resource resource) => resource.Kind is Wind or Solar;

    public static bool IsLoad(this Resource resource) => resource.Kind is ControllableLoad or NonControllableLoad;
}

namespace PricingDashboard.Engine.Parameters;

/// <summary>How telemetry and submitted offers become what SCED sees.</summary>
public sealed record DispatchRules
{
    /// <summary>A regulation responsibility holds back its MW divided by these minutes from the ramp rate.</summary>
    public double RegulationRampMinutes { get; init; } = 5;

    /// <summary>Before NPRR662 a partial curve went on at the offer cap; since then, at its last price.</summary>
    public bool ExtendAtOfferCap { get; init; }

    /// <summary>The top of the proxy curve of wind or solar without an offer.</summary>
    public double IntermittentProxyPrice { get; init; } = 1500;

    /// <summary>The proxy price of a unit committed by RUC without an offer.</summary>
    public double RucProxyPrice { get; init; } = 1500;

    /// <summary>Whether SCED runs in two steps and mitigates offers between them.</summary>
    public bool Mitigation { get; init; } = true;

    /// <summary>k: this part of a unit's mitigated cap is added to the reference LMP.</summary>
    public double MitigationMargin { get; init; }

    /// <summary>Whether listed contingencies that lose a unit, or cut off load or generation, are secured.</summary>
    public bool SecureLostSupply { get; init; }

    /// <summary>Whether <see cref="RucProxyPrice"/> is also the floor of a RUC unit's own offers.</summary>
    public bool FloorRucOffers { get; init; }

    /// <summary>On-line Non-Spin is open to SCED at no less than this. Null: it is held back.</summary>
    public double? NonSpinOfferFloor { get; init; }

    /// <summary>Dispatch limits allow this much ramp, however soon the next run comes.</summary>
    public double LeastRampMinutes { get; init; }

    /// <summary>Whether stores have proxy curves and mitigation of their own, and not a generator's.</summary>
    public bool StorageCurves { get; init; }

    /// <summary>
    /// A unit is capped only if it relieves a binding non-competitive constraint by this much. Null: every unit is.
    /// </summary>
    public double? MitigationShiftFactor { get; init; }

    /// <summary>Whether a unit without a mitigated floor takes that of its fuel.</summary>
    public bool FloorsByFuel { get; init; }
}

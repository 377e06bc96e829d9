namespace PricingDashboard.Engine.Results;

/// <summary>Stored by number: add at the end.</summary>
public enum CapCause
{
    PeakerNetMargin,
    EmergencyPricing,
}

/// <summary>While it is in force, no offer cap or VOLL is above its price.</summary>
public sealed record LoweredCap(CapCause Cause, double Price);

using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Web.Components.Results;

/// <summary>The engine's reasons, as the pages word them.</summary>
public static class RuleWords
{
    /// <summary>Also its entry in the glossary.</summary>
    public static string Of(Scarcity scarcity) => $"{scarcity} scarcity";

    /// <summary>Also its entry in the glossary.</summary>
    public static string Of(CapCause cause) =>
        cause == CapCause.PeakerNetMargin ? "Low offer cap" : "Emergency Pricing Program";

    public static string? Of(ProxyReason reason) =>
        reason switch
        {
            ProxyReason.PartialCurve => "Partial curve",
            ProxyReason.OutputSchedule => "Output schedule",
            ProxyReason.Intermittent => "Wind or solar",
            ProxyReason.Ruc => "RUC",
            ProxyReason.LoadWithoutBid => "No bid",
            ProxyReason.Storage => "Storage",
            ProxyReason.RucFloor => "RUC floor",
            ProxyReason.NonSpinFloor => "Non-Spin floor",
            _ => null,
        };

    public static string Of(ReserveExclusion reason) =>
        reason switch
        {
            ReserveExclusion.Intermittent => "Wind or solar",
            ReserveExclusion.Nuclear => "Nuclear",
            ReserveExclusion.Solar => "Solar",
            ReserveExclusion.StartingOrStopping => "Starting up or shutting down",
            ReserveExclusion.OnTest => "On test (ONTEST)",
            ReserveExclusion.BelowLsl => "Output under 95% of LSL",
            ReserveExclusion.SlowStart => "Off, and over 30 minutes to start",
            ReserveExclusion.NoStartTime => "Off, with no cold-start time given",
            ReserveExclusion.OtherIsland => "Not on the main island",
            _ => "Out or unavailable",
        };
}

using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine;

public enum UnsecuredReason
{
    Islanding,
    UnitOutage,
}

public sealed record UnsecuredOutage(Contingency Contingency, UnsecuredReason Reason);

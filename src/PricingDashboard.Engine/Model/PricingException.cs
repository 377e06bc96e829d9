namespace PricingDashboard.Engine;

/// <summary>An interval could not be priced. No price is ever shown in its place.</summary>
public sealed class PricingException(string message) : Exception(message);

namespace PricingDashboard.Application;

/// <summary>The engine revision that this process prices with. A service, so that a test can play an upgrade.</summary>
public sealed record CurrentEngine(int Revision);

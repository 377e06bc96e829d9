namespace PricingDashboard.Web.Components.Shared;

/// <summary>A clicked point: its trace, and its position in that trace.</summary>
public sealed record ChartPoint(int Trace, int Point);

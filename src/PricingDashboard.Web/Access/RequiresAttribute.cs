using PricingDashboard.Storage.Database;

namespace PricingDashboard.Web.Access;

/// <summary>The least role for a page or route. Unmarked, reading needs a viewer and anything else an analyst.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class RequiresAttribute(Role role) : Attribute
{
    public Role Role => role;
}

internal static class RouteRights
{
    public static TRoute Requires<TRoute>(this TRoute route, Role role) where TRoute : IEndpointConventionBuilder =>
        route.WithMetadata(new RequiresAttribute(role));
}

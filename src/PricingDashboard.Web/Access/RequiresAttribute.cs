using Microsoft.AspNetCore.Authorization;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Web.Access;

/// <summary>
/// The least role for a page or route. Unmarked, reading needs a viewer and anything else an analyst.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class RequiresAttribute(Role role) : Attribute
{
    public Role Role => role;
}

internal static class RouteRights
{
    public static TRoute Requires<TRoute>(this TRoute route, Role role)
        where TRoute : IEndpointConventionBuilder => route.WithMetadata(new RequiresAttribute(role));

    /// <summary>Lets a request through only if its actor has the role that its route needs.</summary>
    public static Task CheckAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (Needed(context) is not { } needed || Actor.May(needed))
        {
            return next(context);
        }

        if (Actor.Current.Role is not null)
        {
            return Refusals.WriteAsync(context, StatusCodes.Status403Forbidden, Actor.Refusal(needed));
        }

        if (Refusals.WantsPage(request))
        {
            context.Response.Redirect(
                SignInEndpoints.Link(RequestGuard.OnlyReads(request) ? $"{request.Path}{request.QueryString}" : "/")
            );
            return Task.CompletedTask;
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        return Refusals.WriteAsync(
            context,
            StatusCodes.Status401Unauthorized,
            request.Headers.Authorization.Count > 0
                ? "The API token is unknown, expired or revoked."
                : "Sign in at /sign-in, or send an API token from /account as 'Authorization: Bearer TOKEN'."
        );
    }

    // A tab's connection posts even to read. What it may do is checked action by action.
    private static Role? Needed(HttpContext context) =>
        context.GetEndpoint()?.Metadata switch
        {
            { } marks when marks.GetMetadata<RequiresAttribute>() is { } marked => marked.Role,
            { } marks when marks.GetMetadata<IAllowAnonymous>() is not null => null,
            _ => RequestGuard.OnlyReads(context.Request) || context.Request.Path.StartsWithSegments("/_blazor")
                ? Role.Viewer
                : Role.Analyst,
        };
}

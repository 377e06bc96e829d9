using System.Globalization;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.StaticAssets;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Web.Access;

/// <summary>
/// Tells who a cookie or a token stands for. Neither holds a role: that is read from the account each time.
/// </summary>
internal sealed class Sessions(AccessPolicy policy, SignIns signIns, TokenStore tokens, TimeProvider clock)
{
    private const string StampClaim = "stamp";
    private const string Bearer = "Bearer ";

    private static Actor Nobody => new(null, null);

    public static bool IsAsset(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<StaticAssetDescriptor>() is not null;

    public ClaimsPrincipal PrincipalOf(Session session) =>
        new(
            new ClaimsIdentity(
                [
                    new(ClaimTypes.NameIdentifier, session.AccountId),
                    new(ClaimTypes.Name, session.Name),
                    new(StampClaim, session.Stamp),
                    // An open tab never presents its cookie again, so the end is a claim.
                    new(
                        ClaimTypes.Expiration,
                        clock
                            .GetUtcNow()
                            .AddHours(policy.Options.SessionHours)
                            .ToString("O", CultureInfo.InvariantCulture)
                    ),
                ],
                CookieAuthenticationDefaults.AuthenticationScheme
            )
        );

    public Actor ActorOf(ClaimsPrincipal user)
    {
        if (!policy.RequiresSignIn)
        {
            return new(null, Role.Admin);
        }

        return
            user.FindFirstValue(ClaimTypes.NameIdentifier) is { } id
            && user.Identity?.Name is { } name
            && user.FindFirstValue(StampClaim) is { } stamp
            && DateTimeOffset.TryParse(
                user.FindFirstValue(ClaimTypes.Expiration),
                CultureInfo.InvariantCulture,
                out var end
            )
            && end > clock.GetUtcNow()
            && signIns.RoleOf(new(id, name, stamp)) is { } role
            ? new(name, role, id)
            : Nobody;
    }

    /// <summary>Runs the rest of the request as whoever sent it.</summary>
    public async Task IdentifyAsync(HttpContext context, RequestDelegate next)
    {
        var header = context.Request.Headers.Authorization.ToString();
        var actor =
            IsAsset(context) ? Nobody
            : policy.RequiresSignIn && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
                ? await tokens.ActorOfAsync(header[Bearer.Length..].Trim(), context.RequestAborted) ?? Nobody
            : ActorOf(context.User);
        using (actor.Act())
        {
            await next(context);
        }
    }
}

using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Access;

/// <summary>
/// Signing in through OpenID Connect: the code flow with PKCE, ending in the same session as a password does.
/// </summary>
internal static class Provider
{
    public static void Configure(OpenIdConnectOptions oidc, ProviderOptions provider)
    {
        oidc.Authority = provider.Authority;
        oidc.ClientId = provider.ClientId;
        oidc.ClientSecret = provider.ClientSecret;
        oidc.RequireHttpsMetadata = !new Uri(provider.Authority).IsLoopback;
        oidc.MapInboundClaims = false;
        Array.ForEach(AccessOptions.Split(provider.Scopes), oidc.Scope.Add);

        // The answer comes back by a redirect, so no cross-site post need be let in.
        oidc.ResponseType = OpenIdConnectResponseType.Code;
        oidc.ResponseMode = OpenIdConnectResponseMode.Query;
        foreach (var cookie in new[] { oidc.CorrelationCookie, oidc.NonceCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        }

        oidc.Events.OnTicketReceived = ticket => AdmitAsync(ticket, provider);
        oidc.Events.OnRemoteFailure = failure =>
        {
            failure.HandleResponse();
            return FailAsync(failure.HttpContext, StatusCodes.Status400BadRequest, failure.Failure);
        };
    }

    public static async Task ChallengeAsync(HttpContext context, string? returnUrl)
    {
        try
        {
            await context.ChallengeAsync(
                OpenIdConnectDefaults.AuthenticationScheme,
                new() { RedirectUri = SignInEndpoints.Local(returnUrl) }
            );
        }
        catch (Exception unreachable)
            when (unreachable is InvalidOperationException or HttpRequestException or OpenIdConnectProtocolException)
        {
            await FailAsync(context, StatusCodes.Status502BadGateway, unreachable);
        }
    }

    private static async Task AdmitAsync(TicketReceivedContext ticket, ProviderOptions provider)
    {
        var user = ticket.Principal!;
        var services = ticket.HttpContext.RequestServices;
        var subject = user.FindFirst("sub")!;
        var name = new[] { provider.NameClaim, "email", "sub" }
            .Select(user.FindFirstValue)
            .First(value => !string.IsNullOrWhiteSpace(value))!;
        var role = provider.RoleOf(user.FindAll(provider.RoleClaim).Select(claim => claim.Value));
        if (
            await services
                .GetRequiredService<SignIns>()
                .FromProviderAsync(subject.Issuer, subject.Value, name[..Math.Min(name.Length, 200)], role) is
            { } session
        )
        {
            ticket.Principal = services.GetRequiredService<Sessions>().PrincipalOf(session);
            return;
        }

        ticket.HandleResponse();
        await Refusals.WriteAsync(
            ticket.HttpContext,
            StatusCodes.Status403Forbidden,
            $"{name} has no role in Pricing Dashboard, or is disabled. Ask an admin."
        );
    }

    private static Task FailAsync(HttpContext context, int status, Exception? failure)
    {
        context
            .RequestServices.GetRequiredService<ILogger<ProviderOptions>>()
            .LogWarning("Signing in through the provider failed: {Cause}", failure?.Message.ReplaceLineEndings(" "));
        return Refusals.WriteAsync(
            context,
            status,
            "Signing in through the provider failed. Try again; the server's log has the cause."
        );
    }
}

using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.DependencyInjection.Extensions;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Web.Access;

internal static class AccessSetup
{
    /// <summary>Call it after the stores are added and the addresses are settled.</summary>
    /// <exception cref="Engine.InputException">A setting under Access is wrong.</exception>
    public static void AddAccess(this WebApplicationBuilder builder)
    {
        var policy = new AccessPolicy(builder.Configuration);
        var services = builder.Services;
        services.TryAddSingleton(TimeProvider.System);
        services.AddAccounts().AddSingleton(policy).AddSingleton<Sessions>().AddScoped<CircuitHandler, TabGuard>();
        services.AddSingleton<FirstAdmin>().AddHostedService(provider => provider.GetRequiredService<FirstAdmin>());
        services.AddAuthentication();
        if (policy.IsPersonal)
        {
            return;
        }

        services.AddRateLimiter(limits => RateLimits.Configure(limits, policy.Options));
        services.AddDataProtection().SetApplicationName("PricingDashboard").PersistKeysToDbContext<PricingContext>();

        // It would warn that the keys are stored unencrypted, as the offers beside them are.
        builder.Logging.AddFilter("Microsoft.AspNetCore.DataProtection.KeyManagement.XmlKeyManager", LogLevel.Error);
        var authentication = services
            .AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme)
            .AddCookie(cookie =>
            {
                cookie.Cookie.Name = "pricing-dashboard";
                cookie.ExpireTimeSpan = TimeSpan.FromHours(policy.Options.SessionHours);
                cookie.SlidingExpiration = false;
            });
        if (policy is { RequiresSignIn: true, Options.OpenIdConnect: { } provider })
        {
            authentication.AddOpenIdConnect(oidc => Provider.Configure(oidc, provider));
        }
    }

    /// <summary>
    /// Call it before any other middleware: whatever comes after it, or is mapped anywhere, is under its rules.
    /// </summary>
    public static void UseAccess(this WebApplication app)
    {
        var policy = app.Services.GetRequiredService<AccessPolicy>();
        if (policy.Proxies.Count > 0)
        {
            app.UseForwardedHeaders(Forwarding(policy));
        }

        app.UseMiddleware<RequestGuard>();
        app.UseAuthentication();
        app.Use(app.Services.GetRequiredService<Sessions>().IdentifyAsync);
        if (!policy.IsPersonal)
        {
            app.UseRateLimiter();
        }

        app.Use(RouteRights.CheckAsync);
        if (policy.RequiresSignIn)
        {
            SignInEndpoints.Map(app, policy.Options);
        }
    }

    private static ForwardedHeadersOptions Forwarding(AccessPolicy policy)
    {
        // Not X-Forwarded-Host: a proxy that does not set it passes on whatever its client wrote.
        var forwarding = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
        };
        forwarding.KnownProxies.Clear();
        forwarding.KnownIPNetworks.Clear();
        foreach (var network in policy.Proxies)
        {
            forwarding.KnownIPNetworks.Add(network);
        }

        return forwarding;
    }
}

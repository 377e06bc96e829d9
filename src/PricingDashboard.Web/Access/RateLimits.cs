using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Access;

/// <summary>
/// Requests a minute: passwords by address, and everything by account, or by address before signing in.
/// </summary>
internal static class RateLimits
{
    public const string SignIn = "sign-in";

    public static void Configure(RateLimiterOptions limits, AccessOptions options)
    {
        limits.AddPolicy(SignIn, context => PerMinute(Address(context), options.SignInsPerMinute));
        limits.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context =>
            IsExempt(context)
                ? RateLimitPartition.GetNoLimiter("")
                : PerMinute(Actor.Current.AccountId ?? Address(context), options.RequestsPerMinute)
        );
        limits.OnRejected = (rejected, _) =>
        {
            rejected.HttpContext.Response.Headers.RetryAfter = "60";
            return new(
                Refusals.WriteAsync(
                    rejected.HttpContext,
                    StatusCodes.Status429TooManyRequests,
                    "Too many requests. Try again in a minute."
                )
            );
        };
    }

    // Without WebSockets, an open tab sends a request for every click.
    private static bool IsExempt(HttpContext context) =>
        Sessions.IsAsset(context)
        || context.Request.Path == "/health"
        || (context.Request.Path == "/_blazor" && Actor.Current.Role is not null);

    private static string Address(HttpContext context) => $"address {context.Connection.RemoteIpAddress}";

    private static RateLimitPartition<string> PerMinute(string key, int permits) =>
        RateLimitPartition.GetFixedWindowLimiter(key, _ =>
            new() { PermitLimit = permits, Window = TimeSpan.FromMinutes(1) }
        );
}

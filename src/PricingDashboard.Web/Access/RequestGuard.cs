using System.Net;

namespace PricingDashboard.Web.Access;

/// <summary>
/// Gives every answer its security headers, and refuses what comes from the wrong place whoever sent it.
/// </summary>
internal sealed class RequestGuard(RequestDelegate next, AccessPolicy policy)
{
    // MudBlazor and Plotly write inline styles, and Plotly's WebGL traces compile their drawing code at run time.
    private const string ContentPolicy =
        "default-src 'self'; script-src 'self' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; "
        + "img-src 'self' data: blob:; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    private static readonly string[] ProxyHeaders = ["Forwarded", "Via", "X-Real-IP"];

    public static bool OnlyReads(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    public Task InvokeAsync(HttpContext context)
    {
        context.Response.OnStarting(() => AddHeaders(context));
        var request = context.Request;
        if (
            policy.IsPersonal
            && (IsProxied(request) || context.Connection.RemoteIpAddress is { } peer && !IPAddress.IsLoopback(peer))
        )
        {
            return Refusals.WriteAsync(
                context,
                StatusCodes.Status403Forbidden,
                "This server has no sign-in, so it answers only its own machine, and no proxy. "
                    + "To share it, set Access:KnownProxies and Access:AllowedHosts."
            );
        }

        if (!policy.Allows(request.Host.Host))
        {
            return Refusals.WriteAsync(
                context,
                StatusCodes.Status400BadRequest,
                "This server does not answer to that host name. Access:AllowedHosts lists its names."
            );
        }

        return (!OnlyReads(request) || request.Headers.Upgrade.Count > 0) && IsCrossSite(request)
            ? Refusals.WriteAsync(
                context,
                StatusCodes.Status403Forbidden,
                "A request from another site is refused. A reverse proxy must pass on the Host header."
            )
            : next(context);
    }

    // A bare nginx adds no header, but speaks HTTP/1.0 upstream, as no browser does.
    private static bool IsProxied(HttpRequest request) =>
        HttpProtocol.IsHttp10(request.Protocol)
        || ProxyHeaders.Any(request.Headers.ContainsKey)
        || request.Headers.Keys.Any(name => name.StartsWith("X-Forwarded-", StringComparison.OrdinalIgnoreCase));

    // Browsers send at least one of these with every post and WebSocket, and scripts neither. Another port is another
    // site.
    private static bool IsCrossSite(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"].Any(site => site is not ("same-origin" or "none"))
        || request.Headers.Origin.Any(origin =>
            !Uri.TryCreate(origin, UriKind.Absolute, out var from)
            || !Uri.TryCreate($"{from.Scheme}://{request.Host}", UriKind.Absolute, out var own)
            || from.Authority != own.Authority
            || (request.IsHttps && from.Scheme != Uri.UriSchemeHttps)
        );

    private static Task AddHeaders(HttpContext context)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Permissions-Policy"] = "camera=(), geolocation=(), microphone=()";
        headers.TryAdd("Cache-Control", "no-store");
        if (context.Request.IsHttps && !AccessPolicy.IsLoopback(context.Request.Host.Host))
        {
            headers.StrictTransportSecurity = "max-age=15552000";
        }

        return Task.CompletedTask;
    }
}

using Microsoft.AspNetCore.Http.HttpResults;
using PricingDashboard.Web.Components.Pages.Account;

namespace PricingDashboard.Web.Access;

internal static class Refusals
{
    public static bool WantsPage(HttpRequest request) =>
        !request.Path.StartsWithSegments("/api")
        && request.Headers.Accept.Any(accepted => accepted?.Contains("text/html", StringComparison.Ordinal) == true);

    /// <summary>A page for a browser, and problem+json for anything else.</summary>
    public static Task WriteAsync(HttpContext context, int status, string reason) =>
        WantsPage(context.Request)
            ? new RazorComponentResult<RefusedPage>(new { Reason = reason }) { StatusCode = status }.ExecuteAsync(
                context
            )
            : TypedResults.Problem(reason, statusCode: status).ExecuteAsync(context);
}

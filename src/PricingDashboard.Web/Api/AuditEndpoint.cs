using PricingDashboard.Engine;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;
using PricingDashboard.Web.Access;

namespace PricingDashboard.Web.Api;

internal static class AuditEndpoint
{
    private const int MaxAtOnce = 10_000;

    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/audit", ListAsync)
            .Requires(Role.Admin)
            .WithTags("Server")
            .WithSummary("Who did what, newest first.");

    private static Task<IReadOnlyList<AuditEntry>> ListAsync(
        AuditLog audit,
        CancellationToken cancellation,
        int skip = 0,
        int take = 1000
    ) =>
        skip >= 0 && take is >= 1 and <= MaxAtOnce
            ? audit.ListAsync(skip, take, cancellation)
            : throw new InputException($"skip is at least 0, and take is 1 to {MaxAtOnce}.");
}

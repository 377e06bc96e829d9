using System.ComponentModel;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Api;

internal static class ResourceEndpoint
{
    // The last segment takes the rest of the path, because an id may hold a slash.
    public static void Map(RouteGroupBuilder routes) =>
        routes
            .MapGet("/{id}/intervals/{n:int}/resources/{*resource}", FindAsync)
            .WithSummary("A resource's limits and its submitted, proxy and mitigated curves in one interval.")
            .OrNotFound()
            .ProducesProblem(StatusCodes.Status409Conflict);

    private static async Task<ResourceInInterval> FindAsync(
        string id,
        int n,
        string resource,
        RunStore runs,
        CancellationToken cancellation
    )
    {
        var view = await IntervalView.LoadAsync(await runs.OpenThroughAsync(id, n, cancellation), n);
        var row = view.FindResource(resource)
            ?? view.FindResource(resource.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase))
            ?? throw ApiProblems.NotFound("resource", resource);
        var unit = row.Resource;
        var limits = row.Limits;
        return new(
            unit.Id,
            row.Bus.Id,
            unit.Kind,
            unit.Status.Code(),
            unit.OutputMw,
            unit.LslMw,
            unit.HslMw,
            limits?.Lasl,
            limits?.Hasl,
            limits?.Suramp,
            limits?.Sdramp,
            limits?.Ldl,
            limits?.Hdl,
            row.BasePointMw,
            Finite(row.Lmp),
            row.ReferenceBasePointMw,
            Finite(row.ReferenceLmp),
            unit.MitigatedCap,
            unit.MitigatedFloor,
            row.Sced.ProxyReason,
            row.IsMitigated,
            unit.Offer?.Points,
            row.Sced.Proxy?.Points,
            row.Sced.Curve?.Points,
            row.SocMwh
        );
    }

    private static double? Finite(double? price) => price is double.NaN ? null : price;
}

internal sealed record ResourceInInterval(
    string Resource,
    string Bus,
    string Kind,
    string Status,
    [property: Description("Where the interval starts: telemetry, else the last base point.")] double? OutputMw,
    double LslMw,
    double HslMw,
    [property: Description("This and the next five are null for a resource that SCED does not dispatch.")]
        double? LaslMw,
    double? HaslMw,
    [property: Description("Null also where there is no ramp rate.")] double? SurampMwMin,
    double? SdrampMwMin,
    double? LdlMw,
    double? HdlMw,
    double BasePointMw,
    [property: Description("$/MWh, without adders. Null on a dead bus.")] double? Lmp,
    [property: Description("Of SCED's first step. This and the next are null where one step was enough.")]
        double? ReferenceBasePointMw,
    double? ReferenceLmp,
    double? MitigatedCap,
    double? MitigatedFloor,
    ProxyReason ProxyReason,
    [property: Description("Whether mitigation changed the curve.")] bool Mitigated,
    IReadOnlyList<OfferPoint>? SubmittedCurve,
    [property: Description("Completed from LSL to HSL, and clipped to the offer floor and cap.")]
        IReadOnlyList<OfferPoint>? ProxyCurve,
    [property: Description("The curve that set the base point.")] IReadOnlyList<OfferPoint>? MitigatedCurve,
    [property: Description("A store's energy at the interval's end. Null where the case does not give it.")]
        double? SocMwh
);

using PricingDashboard.Engine.Zonal;
using PricingDashboard.Formats.Results;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Zonal;

internal sealed record DeploymentRow(ResourceRow Unit, Deployment Deployment)
{
    private const double TouchMw = 0.001;

    public static TableColumns<DeploymentRow> Columns { get; } =
        new TableColumns<DeploymentRow>()
            .Text("QSE", row => row.Unit.Resource.Qse)
            .Text("Zone", row => row.Unit.Bus.Name ?? row.Unit.Bus.Id)
            .Price("MCPE", row => row.Unit.Lmp)
            .Declared(ResultTables.Deployments, row => new(row.Unit.Resource, row.Unit.Bus, row.Deployment))
            .Text("Held by", row => row.HeldBy);

    private string? HeldBy =>
        Deployment.NetMw() switch
        {
            _ when Deployment.UpBidMw + Deployment.DownBidMw == 0 => "No bids",
            var net
                when Math.Abs(net - Deployment.RampLowMw ?? 1) < TouchMw
                    || Math.Abs(net - Deployment.RampHighMw ?? 1) < TouchMw => "Ramp",
            var net when net > Deployment.UpBidMw - TouchMw || net < TouchMw - Deployment.DownBidMw => "End of bids",
            _ => null,
        };

    public static IReadOnlyList<DeploymentRow> Of(IntervalView view) =>
        [.. view.Result.Detail.Deployments.Select((deployment, r) => new DeploymentRow(view.Resources[r], deployment))];
}

using PricingDashboard.Engine.Zonal;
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
            .Mw("Schedule", row => row.Deployment.ScheduleMw)
            .Mw("Up", row => row.Deployment.UpMw)
            .Mw("Down", row => row.Deployment.DownMw)
            .Mw("Bid up", row => row.Deployment.UpBidMw)
            .Mw("Bid down", row => row.Deployment.DownBidMw)
            .Mw("Previous", row => row.Deployment.PreviousMw, "Previous deployment")
            .Mw("Ramp low", row => row.Deployment.RampLowMw, "Deployment ramp limit")
            .Mw("Ramp high", row => row.Deployment.RampHighMw, "Deployment ramp limit")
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

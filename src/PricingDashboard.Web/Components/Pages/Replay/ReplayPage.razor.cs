using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Replay;

public partial class ReplayPage() : RunAspectPage("replay")
{
    private (ReplayView View, int Interval, Figure Scatter)? shown;
    private bool undisclosed;

    protected override void Forget()
    {
        shown = null;
        undisclosed = false;
    }

    protected override async Task LoadAsync(StoredRun run, Func<bool> isLatest)
    {
        if (run.Status != RunStatus.Done)
        {
            return;
        }

        if (
            (shown?.View ?? await Task.Run(async () => await ReplayView.OfAsync(await Runs.OpenAsync(run.Id))))
            is not { } view
        )
        {
            undisclosed |= isLatest();
            return;
        }

        var interval = IntervalOr(view.Runs[0].Summary.Index, view.Reader.Summaries.Count);
        var scatter = view.Scatter(await view.Reader.IntervalAsync(interval));
        shown = isLatest() ? (view, interval, scatter) : shown;
    }
}

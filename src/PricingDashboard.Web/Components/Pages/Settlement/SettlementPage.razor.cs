using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Settlement;

public partial class SettlementPage() : RunAspectPage("settlement")
{
    private (RunReader Reader, MapGrid Grid, RunSettlement Settled)? shown;
    private PointSeries? bus;

    /// <summary>$/MMBtu. Text, so that a mistyped link still opens.</summary>
    [SupplyParameterFromQuery]
    public string? Gas { get; set; }

    private string? GasFault =>
        string.IsNullOrWhiteSpace(Gas) || GasPrice.Parse(Gas) is not null ? null : GasPrice.Fault(Gas);

    private double? CaseGas => shown is { } open ? GasPrice.Of(open.Reader.Case) : null;

    protected override void Forget()
    {
        shown = null;
        bus = null;
    }

    protected override async Task LoadAsync(StoredRun run, Func<bool> isLatest)
    {
        if (run.Status != RunStatus.Done)
        {
            return;
        }

        var loaded = shown ?? await SettleAsync(run.Id);
        var chosen = Bus is null ? null : await loaded.Reader.BusPricesAsync(Bus);
        if (isLatest())
        {
            shown = loaded;
            bus = chosen;
        }
    }

    private async Task<(RunReader Reader, MapGrid Grid, RunSettlement Settled)> SettleAsync(string id)
    {
        var reader = await Runs.OpenAsync(id);
        var settling = reader.SettlementAsync();
        return (reader, await MapGrid.OfAsync(reader.Case), await settling);
    }

    private void SelectGas(ChangeEventArgs typed) =>
        Select(new() { ["gas"] = typed.Value?.ToString()?.Trim() is { Length: > 0 } text ? text : null });
}

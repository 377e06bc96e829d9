using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Settlement;

public partial class SettlementPage(RunStore runs)
{
    private StoredRun? run;
    private (RunReader Reader, MapGrid Grid, RunSettlement Settled)? shown;
    private PointSeries? bus;
    private bool missing;
    private int latest;

    [Parameter] public string Id { get; set; } = "";

    /// <summary>$/MMBtu. Text, so that a mistyped link still opens.</summary>
    [SupplyParameterFromQuery] public string? Gas { get; set; }

    private string? GasFault => string.IsNullOrWhiteSpace(Gas) || GasPrice.Parse(Gas) is not null ? null : GasPrice.Fault(Gas);

    protected override Task OnParametersSetAsync()
    {
        if (run?.Id != Id)
        {
            (run, shown, bus, missing) = (null, null, null, false);
        }

        return RefreshAsync();
    }

    // Loads may overlap; only the latest may show.
    private async Task RefreshAsync()
    {
        var ticket = ++latest;
        var current = run is { IsFinished: true } ? run : await runs.FindAsync(Id);
        (run, missing) = ticket == latest ? (current, current is null) : (run, missing);
        if (current?.Status != RunStatus.Done || ticket != latest)
        {
            return;
        }

        StateHasChanged();
        var loaded = shown ?? await SettleAsync(current.Id);
        var chosen = Bus is null ? null : await loaded.Reader.BusPricesAsync(Bus);
        (shown, bus) = ticket == latest ? (loaded, chosen) : (shown, bus);
    }

    private async Task<(RunReader Reader, MapGrid Grid, RunSettlement Settled)> SettleAsync(string id)
    {
        var reader = await runs.OpenAsync(id);
        var settling = reader.SettlementAsync();
        return (reader, await MapGrid.OfAsync(reader.Case), await settling);
    }

    private void SelectGas(ChangeEventArgs typed) => Select(new() { ["gas"] = typed.Value?.ToString()?.Trim() is { Length: > 0 } text ? text : null });

    private async Task RetryAsync()
    {
        if (run is not null)
        {
            Navigation.NavigateTo($"{Links.Run(await runs.FindOrStartAsync(run.CaseId, run.VersionId, run.Options))}/settlement");
        }
    }
}

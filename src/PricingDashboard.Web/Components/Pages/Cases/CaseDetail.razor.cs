using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Formats;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Cases;

public partial class CaseDetail(CaseStore cases, NavigationManager navigation)
{
    private static readonly TableColumns<TableRead> ReadColumns = new TableColumns<TableRead>()
        .Text("File", table => table.Sheet is null ? table.File : $"{table.File}, sheet {table.Sheet}")
        .Text("Read as", table => table.Table)
        .Number("Rows", table => table.Rows);

    private StoredCase? stored;
    private List<InputProblem> warnings = [];
    private IReadOnlyList<CaseTab> tables = [];
    private bool loaded;

    [Parameter]
    public string Id { get; set; } = "";

    [SupplyParameterFromQuery]
    public string? Table { get; set; }

    private CaseTab? Shown =>
        tables.FirstOrDefault(table => table.Key == Table) ?? (tables is [var first, ..] ? first : null);

    private string Subtitle =>
        (
            stored!.IsSample
                ? "Synthetic sample"
                : $"{(stored.Derivation is null ? "Uploaded" : "Derived")} {Format.Time(stored.CreatedAt)}"
        )
        + (
            stored.FirstTime is null
                ? ""
                : $" · intervals from {Format.Time(stored.FirstTime)} to {Format.Time(stored.LastTime)}"
        );

    protected override async Task OnParametersSetAsync()
    {
        if (stored?.Id == Id)
        {
            return;
        }

        stored = await cases.FindAsync(Id);
        tables = [];
        loaded = true;
        if (stored is { Id: var id })
        {
            warnings = [.. stored.Warnings.Select(warning => new InputProblem(warning))];
            StateHasChanged();
            var read = await Task.Run(async () => CaseTabs.Of(await cases.LoadAsync(id)));
            tables = id == Id ? read : tables;
        }
    }

    private void Show(string table) => navigation.SetQuery(new() { ["table"] = table });
}

using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.History;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Reports;

/// <summary>A tab for each kind of data that an upload holds.</summary>
public partial class ReportDetail(ReportStore reports, VersionStore versionStore, NavigationManager navigation)
{
    private (StoredReport Stored, PublishedData Data, IReadOnlyList<PointPosition> Places)? shown;
    private IReadOnlyList<ParameterVersion> versions = [];
    private IReadOnlyList<InputProblem> warnings = [];
    private (string Key, string Title, int? Count)[] tabs = [];
    private AdderSeries? lambda;
    private bool loaded;

    [Parameter]
    public string Id { get; set; } = "";

    [SupplyParameterFromQuery]
    public string? Tab { get; set; }

    [SupplyParameterFromQuery]
    public string? Interval { get; set; }

    [SupplyParameterFromQuery]
    public string? Point { get; set; }

    [SupplyParameterFromQuery]
    public string? Constraint { get; set; }

    [SupplyParameterFromQuery]
    public string? Version { get; set; }

    private string CurrentTab => tabs.FirstOrDefault(tab => tab.Key == Tab, tabs[0]).Key;

    private bool UsesVersion => CurrentTab is "constraints" or "rebuilt";

    private int Position => int.TryParse(Interval, out var position) ? position : 0;

    private ParameterVersion Chosen =>
        versions.FirstOrDefault(version => version.Id == Version) ?? BuiltInVersions.Default;

    protected override async Task OnParametersSetAsync()
    {
        var id = Id;
        if (shown?.Stored.Id == id)
        {
            return;
        }

        shown = null;
        loaded = false;
        if (await reports.FindAsync(id) is { } stored)
        {
            var data = await reports.LoadAsync(id);
            var places = await PlacesAsync(data);
            versions = await versionStore.ListAsync();
            if (id == Id)
            {
                lambda = data.Lambda is { } series ? new(series.Times) { SystemLambda = series.Values } : null;
                shown = (stored, data, places);
                tabs = Tabs(data);
                warnings = [.. stored.Warnings.Select(warning => new InputProblem(warning))];
            }
        }

        loaded = id == Id || loaded;
    }

    private static string Subtitle(StoredReport stored) =>
        (stored.IsSample ? "Synthetic sample · " : "")
        + string.Join(", ", stored.Reports.Select(read => read.Report))
        + (stored.FirstTime is null ? "" : $" · {Format.Time(stored.FirstTime)}")
        + (stored.LastTime == stored.FirstTime ? "" : $" to {Format.Time(stored.LastTime)}");

    private static (string, string, int?)[] Tabs(PublishedData data)
    {
        (bool Given, string Key, string Title)[] all =
        [
            (data.SettlementPrices is not null, "prices", "Settlement prices"),
            (data.Lmps is not null, "lmps", "LMPs"),
            (data.Lmps is not null, "rebuilt", "Rebuilt prices"),
            (data.ShadowPrices.Count > 0, "constraints", "Constraints"),
            (data.Mcpcs is not null, "mcpcs", "MCPCs"),
            (data.QuarterHourMcpcs is not null, "quarter-mcpcs", "15-minute MCPCs"),
            (data.Adders is not null, "adders", "Adders and reserves"),
            (data.QuarterHourAdders is not null, "quarters", "15-minute adders"),
            (data.Lambda is not null, "lambda", "Lambda"),
            (data.DayAhead.Prices is not null, "day-ahead", "Day-ahead prices"),
            (data.DayAhead.Mcpcs is not null, "day-ahead-mcpcs", "Day-ahead MCPCs"),
            (data.DayAhead.ShadowPrices.Count > 0, "day-ahead-constraints", "Day-ahead constraints"),
            (data.DayAhead.Lambda is not null, "day-ahead-lambda", "Day-ahead lambda"),
            (data.Curves.Count > 0, "curves", "ORDC curves"),
            (true, "files", "Files"),
        ];
        return [.. all.Where(tab => tab.Given).Select(tab => (tab.Key, tab.Title, (int?)null))];
    }

    // Plants do not move, so positions need to be uploaded only once.
    private async Task<IReadOnlyList<PointPosition>> PlacesAsync(PublishedData data) =>
        data is { Positions.Count: 0 } and not { Lmps: null, SettlementPrices: null, DayAhead.Prices: null }
        && (await reports.ListAsync()).FirstOrDefault(other => other.HasPositions) is { } newest
            ? (await reports.LoadAsync(newest.Id)).Positions
            : data.Positions;

    private void Go(string key, string? value) => navigation.SetQuery(new() { [key] = value });

    private void SelectInterval(int interval) => Go("interval", $"{interval}");

    private void SelectPoint(string? point) => Go("point", point);

    // Each tab counts its own intervals.
    private void SelectTab(string tab) => navigation.SetQuery(new() { ["tab"] = tab, ["interval"] = null });
}

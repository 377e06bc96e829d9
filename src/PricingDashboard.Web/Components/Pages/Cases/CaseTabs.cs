using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Cases;

internal sealed record CaseTab(string Key, string Title, int Count, RenderFragment Content);

/// <summary>
/// A case as the engine holds it, table by table, so that a user can check what the files were taken to mean.
/// </summary>
internal sealed class CaseTabs(MarketCase source) : ICaseTableVisitor<CaseTab>
{
    /// <summary>A year of bus loads has millions.</summary>
    public const int MaxRows = 100_000;

    /// <summary>The tabs that come first. Any other follows, as declared.</summary>
    private static readonly string[] FirstTabs =
    [
        "buses",
        "branches",
        "dc_lines",
        "contingencies",
        "constraints",
        "shift_factors",
        "interfaces",
        "resources",
        "offers",
        "loads",
    ];

    /// <summary>The columns that come first, ahead of the table's key. Any other follows, as declared.</summary>
    private static readonly Dictionary<string, string> FirstColumns = new()
    {
        ["branches"] = "branch name from_bus to_bus reactance_pu normal_mw emergency_mw tap shift_deg cap",
        ["constraints"] = "constraint kind limit_mw kv cap",
        ["loads"] = "time area",
        ["resources"] =
            "resource name bus qse kind status lsl_mw hsl_mw output_mw ramp_up_mw_min ramp_down_mw_min reg_up_mw "
            + "reg_down_mw rrs_mw ecrs_mw non_spin_mw ldl_mw hdl_mw output_schedule_mw cold_start_min "
            + "combined_cycle_30min_mw soc_mwh min_soc_mwh max_soc_mwh efficiency mitigated_cap mitigated_floor",
    };

    public static IReadOnlyList<CaseTab> Of(MarketCase source)
    {
        var declared = CaseTables.Declared.Where(table => table.Title is not null);
        return
        [
            .. InOrder(declared, table => table.Name, FirstTabs)
                .Select(table => table.Accept(new CaseTabs(source)))
                .Where(tab => tab.Count > 0),
        ];
    }

    public CaseTab Visit<TRow>(CaseTable<TRow> table) =>
        table.Name switch
        {
            "contingencies" => Contingencies(table),
            "telemetry" => Telemetry(table),
            _ => Tab(table, table.Rows(source), Columns(table)),
        };

    private static IEnumerable<T> InOrder<T>(IEnumerable<T> items, Func<T, string> nameOf, IEnumerable<string> first) =>
        first.Select(name => items.Single(item => nameOf(item) == name)).Union(items);

    private static CaseTab Tab<T>(CaseTable table, IEnumerable<T> rows, TableColumns<T> declared)
    {
        var items = new Lazy<List<T>>(() => [.. rows.Take(MaxRows)]);

        // Most cases leave most optional columns blank.
        var columns = new Lazy<List<TableColumn<T>>>(() => declared.FindAll(IsFilled));
        return new(table.Name, table.Title!, rows.Count(), Content);

        bool IsFilled(TableColumn<T> column) => items.Value.Exists(row => column.Value(row) is not (null or ""));

        void Content(RenderTreeBuilder builder)
        {
            builder.OpenComponent<DataTable<T>>(0);
            builder.AddComponentParameter(1, nameof(DataTable<T>.Items), items.Value);
            builder.AddComponentParameter(2, nameof(DataTable<T>.Columns), columns.Value);
            builder.AddComponentParameter(3, nameof(DataTable<T>.Label), table.Title);
            builder.AddComponentParameter(4, nameof(DataTable<T>.PageSize), 20);
            builder.CloseComponent();
        }
    }

    private TableColumns<TRow> Columns<TRow>(CaseTable<TRow> table)
    {
        var shown = table.Columns.Where(column => column.Heading is not null);
        var first = FirstColumns.GetValueOrDefault(table.Name)?.Split(' ') ?? [];
        var columns = new TableColumns<TRow>();
        foreach (var column in InOrder(shown, column => column.Name, first.Concat(table.Key)))
        {
            columns.Declared(column.Heading!, column.Type, column.Column.Unit, row => column.Value(source, row));
        }

        return columns;
    }

    /// <summary>One row for each contingency, where the file has one for each element lost.</summary>
    private CaseTab Contingencies(CaseTable table)
    {
        var columns = new TableColumns<Contingency>()
            .Text("Contingency", outage => outage.Id)
            .Text("Name", outage => outage.Name)
            .Text("Branches lost", outage => string.Join(", ", outage.Branches.Select(b => source.Branches[b].Id)))
            .Text("Resources lost", outage => string.Join(", ", outage.Resources.Select(r => source.Resources[r].Id)));
        return Tab(table, source.Contingencies, columns);
    }

    /// <summary>One row for each value, where the file has a column for each field and is mostly blank.</summary>
    private CaseTab Telemetry(CaseTable table)
    {
        var readings =
            from series in source.Telemetry
            from at in series.Values.Intervals.Zip(series.Values.Values)
            select new Reading(series, at.First, at.Second);
        var columns = new TableColumns<Reading>()
            .Time("From", row => source.Times[row.Interval])
            .Text("Resource", row => source.Resources[row.Series.Resource].Id)
            .Text("Field", row => row.Series.Field.ToString())
            .Text("Value", row => row.Text);
        return Tab(table, readings, columns);
    }

    private readonly record struct Reading(TelemetrySeries Series, int Interval, double Value)
    {
        public string Text =>
            Series.Field == TelemetryField.Status ? ((ResourceStatus)Value).Code() : Format.Number(Value);
    }
}

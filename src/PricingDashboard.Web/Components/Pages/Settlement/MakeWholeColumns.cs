using PricingDashboard.Engine.Settlement;
using PricingDashboard.Formats.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Settlement;

/// <summary>The columns that the settlement page has only in a run that pays make-whole.</summary>
internal static class MakeWholeColumns
{
    private const string Term = "Make-whole";

    public static TableColumns<MakeWholeSpell> Spells { get; } =
        new TableColumns<MakeWholeSpell>()
            .Text("Resource", row => row.Resource.Name ?? row.Resource.Id)
            .Text("QSE", row => row.Resource.Qse)
            .Time("On line from", row => row.Start)
            .Number("On line", row => row.Hours, "h")
            .Declared(ResultTables.MakeWhole, row => row);

    /// <summary>It stands before net revenue, which includes it.</summary>
    public static TableColumns<QseSettlement> WithMakeWhole(
        this TableColumns<QseSettlement> columns,
        RunSettlement run
    ) =>
        run.MakeWhole > 0
            ? [.. columns.SkipLast(1), .. Dollars<QseSettlement>(Term, row => row.MakeWhole), columns[^1]]
            : columns;

    public static TableColumns<ResourceSettlement> WithMakeWhole(
        this TableColumns<ResourceSettlement> columns,
        RunSettlement run
    ) => run.MakeWhole > 0 ? [.. columns, .. Dollars<ResourceSettlement>(Term, row => row.MakeWhole)] : columns;

    public static TableColumns<ZoneSettlement> WithMakeWhole(
        this TableColumns<ZoneSettlement> columns,
        RunSettlement run
    ) =>
        run.MakeWhole > 0
            ? [.. columns, .. Dollars<ZoneSettlement>("Of which make-whole", row => row.MakeWholeCharge)]
            : columns;

    private static TableColumns<T> Dollars<T>(string header, Func<T, double?> amount) =>
        new TableColumns<T>().Price(header, amount, "$", Term);
}

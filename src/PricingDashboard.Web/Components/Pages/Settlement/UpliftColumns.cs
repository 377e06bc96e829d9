using PricingDashboard.Engine.Settlement;
using PricingDashboard.Formats.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Settlement;

/// <summary>The columns that the settlement page has only in a run that pays make-whole or repays costs.</summary>
internal static class UpliftColumns
{
    private const string MakeWhole = "Make-whole";
    private const string Repayment = "Cost repayment";

    public static TableColumns<MakeWholeSpell> Spells { get; } =
        new TableColumns<MakeWholeSpell>()
            .Text("Resource", row => row.Resource.Name ?? row.Resource.Id)
            .Text("QSE", row => row.Resource.Qse)
            .Time("On line from", row => row.Start)
            .Number("On line", row => row.Hours, "h")
            .Declared(ResultTables.MakeWhole, row => row);

    /// <summary>They stand before net revenue, which includes them.</summary>
    public static TableColumns<QseSettlement> WithUplift(this TableColumns<QseSettlement> columns, RunSettlement run) =>
        [.. columns.SkipLast(1), .. Paid<QseSettlement>(run, row => row.MakeWhole, row => row.Repayment), columns[^1]];

    public static TableColumns<ResourceSettlement> WithUplift(
        this TableColumns<ResourceSettlement> columns,
        RunSettlement run
    ) => [.. columns, .. Paid<ResourceSettlement>(run, row => row.MakeWhole, row => row.Repayment)];

    public static TableColumns<ZoneSettlement> WithUplift(
        this TableColumns<ZoneSettlement> columns,
        RunSettlement run
    ) =>
        [
            .. columns,
            .. Paid<ZoneSettlement>(run, row => row.MakeWholeCharge, row => row.RepaymentCharge, isPart: true),
        ];

    private static TableColumns<T> Paid<T>(
        RunSettlement run,
        Func<T, double?> makeWhole,
        Func<T, double?> repayment,
        bool isPart = false
    )
    {
        var columns = new TableColumns<T>();
        if (run.MakeWhole > 0)
        {
            columns.Price(Header(MakeWhole), makeWhole, "$", MakeWhole);
        }

        if (run.Repayment > 0)
        {
            columns.Price(Header(Repayment), repayment, "$", Repayment);
        }

        return columns;

        string Header(string term) => isPart ? $"Of which {term.ToLowerInvariant()}" : term;
    }
}

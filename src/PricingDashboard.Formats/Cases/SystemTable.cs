using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;
using static PricingDashboard.Engine.Cases.SystemFigure;
using static PricingDashboard.Formats.Tables.Need;

namespace PricingDashboard.Formats.Cases;

/// <summary>The table of a case's system-wide figures.</summary>
internal static class SystemTable
{
    public const string Prc = "prc_mw";
    public const string Margin = "peaker_net_margin";

    public static IReadOnlyList<FigureColumn> Figures { get; } =
    [
        new(GasPrice, new("gas_price", Optional, "$/MMBtu", "the day's gas index", "fip"), "Gas price"),
        new(
            DeployedLoadMw,
            new("deployed_load_mw", Optional, "MW", "the non-controllable load that is deployed as RRS or ECRS"),
            "Deployed load",
            Least: 0
        ),
        new(
            DeployedNonSpinLoadMw,
            new("deployed_non_spin_load_mw", Optional, "MW", "the non-controllable load that is deployed as Non-Spin"),
            new("Deployed Non-Spin load") { Term = "Deployed load" },
            Least: 0
        ),
        new(ErsMw, new("ers_mw", Optional, "MW", "the Emergency Response Service that is deployed"), "ERS", Least: 0),
        new(
            EmergencyImportMw,
            new("emergency_import_mw", Optional, "MW", "emergency imports, or exports as a negative number"),
            "Emergency imports"
        ),
        new(LoadShedMw, new("load_shed_mw", Optional, "MW", "the firm load that is shed"), "Load shed", Least: 0),
        new(
            EmergencyAlert,
            new("emergency_alert", Optional, "", "true while an Energy Emergency Alert is in force", "eea"),
            "Emergency alert"
        ),
    ];

    public static CaseTable<Row> Table { get; } =
        new("system", Rows, Columns())
        {
            Title = "System",
            Aliases = ["prc"],
            Read = (table, draft) => draft.System.Read(table, draft),
        };

    private static CaseColumns<Row> Columns()
    {
        var columns = new CaseColumns<Row>()
            .Part(CommonColumns.OptionalTime, row => row.Time, "From")
            .Part(
                new(Prc, Optional, "MW", "the physical responsive capability", "prc"),
                row => row.Of(row.Case.PrcMw),
                new("PRC") { Term = "Low-PRC rule" }
            );
        foreach (var (figure, column, heading, _) in Figures)
        {
            var declared =
                figure == EmergencyAlert
                    ? CaseColumns<Row>.Of(
                        column,
                        row => row.Of(figure) is double flag ? flag > 0 : (bool?)null,
                        heading
                    )
                    : CaseColumns<Row>.Of(column, row => row.Of(figure), heading);
            columns.With(declared);
        }

        return columns.Part(
            new(Margin, Optional, "$/MW", "the peaker net margin when the case starts", "pnm"),
            row => row.Interval < 0 ? row.Case.OpeningPeakerNetMargin : null,
            new("Opening margin") { Term = "Peaker net margin" }
        );
    }

    private static IEnumerable<Row> Rows(MarketCase source) =>
        source
            .SystemFigures.Select(series => series.Values)
            .Append(source.PrcMw)
            .SelectMany(series => series?.Intervals ?? [])
            .Union(source.OpeningPeakerNetMargin is null ? [] : [-1])
            .Order()
            .Select(interval => new Row(source, interval));

    internal sealed record FigureColumn(
        SystemFigure Figure,
        Column Column,
        Heading Heading,
        double Least = double.NegativeInfinity
    );

    /// <summary>The figures that change in one interval; at -1, those that have no time.</summary>
    internal sealed record Row(MarketCase Case, int Interval)
    {
        public DateTimeOffset? Time => Interval >= 0 && Interval < Case.Times.Count ? Case.Times[Interval] : null;

        public double? Of(SystemFigure figure) => Of(Case.SeriesOf(figure));

        public double? Of(Series<double>? series) =>
            series is not null && Array.BinarySearch(series.Intervals, Interval) is >= 0 and var position
                ? series.Values[position]
                : null;
    }
}

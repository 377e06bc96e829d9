using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Reports.Cadence;

namespace PricingDashboard.Formats.Reports;

/// <summary>
/// The columns of ERCOT's reports in every spelling seen: downloads old and new, workbooks, the API and gridstatus.
/// </summary>
internal static class ReportLayouts
{
    /// <summary>The name of RTORDPA and of RTRDP since December 2025. A year's file may have both.</summary>
    public const string Rtrdpa = "RTRDPA";

    private const string PerMwh = "$/MWh";

    private static readonly Column SystemLambda = Measured(
        "SystemLambda",
        PerMwh,
        "SystemLamda",
        "lambda",
        "CappedSystemLambda"
    ) with
    {
        Meaning = "system lambda",
    };
    private static readonly Column Point = Needed(
        "SettlementPoint",
        "a settlement point",
        "SettlementPointName",
        "Location"
    );
    private static readonly Column PointType = Optional("SettlementPointType", "LocationType");
    private static readonly Column Service = Needed("ASType", "an ancillary service", "AncillaryType");
    private static readonly Column Issued = Optional("PriceCorrectionTime");

    private static readonly Column[] AdderValues =
    [
        SystemLambda,
        Measured("PRC", "MW"),
        Measured("RTOLCAP", "MW"),
        Measured("RTOFFCAP", "MW"),
        Measured("RTORPA", PerMwh),
        Measured("RTOFFPA", PerMwh),
        Measured("RTORDPA", PerMwh),
    ];

    private static readonly Column[] Constraint =
    [
        Optional("ConstraintID", "ConstrID"),
        Needed("ConstraintName", "a constraint", "ConstrName"),
        Needed("ContingencyName", "a contingency"),
        Measured("MaxShadowPrice", "$/MW"),
        Measured("Limit", "MW", "ConstraintLimit", "LimitCorrected"),
        Measured("Value", "MW", "ConstraintValue", "ValueCorrected"),
        Optional("FromStation"),
        Optional("ToStation"),
        Optional("FromStationkV"),
        Optional("ToStationkV"),
    ];

    /// <summary>The values of the two adder reports, in the order in which they are merged.</summary>
    public static string[] AdderColumns { get; } = [.. AdderValues.Select(column => column.Name)];

    public static string[] QuarterAdderColumns { get; } = ["RTRSVPOR", "RTRSVPOFF", "RTRDP"];

    /// <summary>A column for each service, in the order of their enum.</summary>
    public static Column[] ServiceColumns { get; } =
    [
        Measured("REGUP", "$/MW", "Regulation Up"),
        Measured("REGDN", "$/MW", "Regulation Down"),
        Measured("RRS", "$/MW", "Responsive Reserves"),
        Measured("ECRS", "$/MW", "ERCOT Contingency Reserve Service"),
        Measured("NSPIN", "$/MW", "Non-Spinning Reserves"),
    ];

    public static ReportLayout Positions { get; } =
        new(
            "Positions of settlement points",
            Holds.Positions,
            Run,
            Schema(
                "Positions",
                Point with
                {
                    Aliases = [.. Point.Aliases, "point", "bus", "node"],
                },
                Needed("latitude", "degrees north", "lat"),
                Needed("longitude", "degrees east", "lon", "lng", "long")
            )
        );

    /// <summary>
    /// The first that fits is taken. So lambda alone comes after the reports that include it, and hours after quarters.
    /// </summary>
    public static ReportLayout[] All { get; } =
    [
        Projections(),
        .. Telling(
            [.. AdderColumns[2..], Rtrdpa],
            Layouts(
                "NP6-323",
                "Adders and reserves by SCED run",
                Holds.Adders,
                Run,
                [.. AdderValues, Measured(Rtrdpa, PerMwh)]
            )
        ),
        .. Telling(
            [.. QuarterAdderColumns, Rtrdpa],
            Layouts(
                "NP6-324",
                "15-minute adders",
                Holds.Adders,
                Quarter,
                [.. QuarterAdderColumns.Append(Rtrdpa).Select(name => Measured(name, PerMwh))]
            )
        ),
        .. Priced("NP6-788", "LMPs by settlement point", Holds.Prices, Run, Price("LMP"), "LMPCorrected", Point),
        .. Priced(
            "NP6-905",
            "Settlement point prices",
            Holds.Prices,
            Quarter,
            Price("SettlementPointPrice", "SPP"),
            "SPPCorrected",
            Point,
            PointType
        ),
        .. Priced(
            "NP4-190",
            "Day-ahead settlement point prices",
            Holds.Prices,
            Hour,
            Price("SettlementPointPrice", "SPP", "LMP"),
            "SPPCorrected",
            Point,
            PointType
        ),
        .. Priced(
            "NP6-86",
            "Shadow prices and binding constraints",
            Holds.ShadowPrices,
            Run,
            Price("ShadowPrice"),
            "ShadowPriceCorrected",
            Constraint
        ),
        .. Layouts(
            "NP4-191",
            "Day-ahead shadow prices",
            Holds.ShadowPrices,
            Hour,
            [Price("ShadowPrice"), .. Constraint]
        ),
        .. Priced(
            "NP6-332",
            "Clearing prices for capacity",
            Holds.Mcpcs,
            Run,
            Price("MCPC", "CappedMCPC"),
            "MCPCCorrected",
            Service,
            Optional("UncappedMCPC")
        ),
        .. Priced(
            "NP6-331",
            "15-minute clearing prices for capacity",
            Holds.Mcpcs,
            Quarter,
            Price("MCPC"),
            "MCPCCorrected",
            Service
        ),
        .. Priced(
            "NP4-188",
            "Day-ahead clearing prices for capacity",
            Holds.Mcpcs,
            Hour,
            Price("MCPC"),
            "MCPCCorrected",
            Service
        ),
        .. Layouts(
            "NP4-181",
            "Day-ahead clearing prices for capacity, by year",
            Holds.McpcColumns,
            Hour,
            [.. ServiceColumns.Select((column, i) => i < 2 ? column with { Need = Need.Always } : column)]
        ),
        .. Layouts("NP6-322", "System lambda", Holds.Lambda, Run, SystemLambda with { Need = Need.Always }),
        .. Layouts("NP4-523", "Day-ahead system lambda", Holds.Lambda, Hour, SystemLambda with { Need = Need.Always }),
        Positions,
        new(
            "The ORDC's mu and sigma by season",
            Holds.Curves,
            Run,
            Schema(
                "ORDC curves",
                Needed("effective_date", "the first day in force"),
                Measured("sigma", "MW") with
                {
                    Need = Need.Always,
                },
                Measured("mu_shifted", "MW"),
                Measured("mu", "MW")
            )
        )
        {
            Telling = ["mu_shifted", "mu"],
        },
    ];

    private static ReportLayout Projections() =>
        new(
            "Indicative adders and reserves",
            Holds.Projections,
            Run,
            Schema(
                "NP6-325",
                [
                    Needed("RTDTimestamp", "the time of the RTD run"),
                    ReportClock.Stamp[1],
                    Needed("IntervalEnding", "the end of the interval", "IntervalEnd"),
                    Optional(
                        "IERepeatedHourFlag",
                        "IntervalEndingRepeatedHourFlag",
                        "IntervalRepeatedHourFlag",
                        "IERepeatHourFlag"
                    ),
                    .. AdderValues,
                    Measured(Rtrdpa, PerMwh),
                ]
            )
        )
        {
            Telling = [.. AdderColumns[2..], Rtrdpa],
        };

    /// <summary>A report under ERCOT's way of saying when, and under gridstatus's where that differs.</summary>
    private static IEnumerable<ReportLayout> Layouts(
        string report,
        string title,
        Holds holds,
        Cadence cadence,
        params Column[] values
    )
    {
        Column[][] clocks = cadence switch
        {
            Quarter => [ReportClock.Quarter, ReportClock.Stamp],
            Hour => [ReportClock.Hour, ReportClock.Stamp],
            _ => [ReportClock.Stamp],
        };
        return clocks.Select(clock => new ReportLayout(title, holds, cadence, Schema(report, [.. clock, .. values])));
    }

    /// <summary>A report of prices, and the corrections to it, which differ in the name of the price.</summary>
    private static IEnumerable<ReportLayout> Priced(
        string report,
        string title,
        Holds holds,
        Cadence cadence,
        Column price,
        string corrected,
        params Column[] others
    )
    {
        var (correction, market) = cadence == Hour ? ("NP4-196", "Day-ahead") : ("NP4-197", "Real-time");
        return
        [
            .. Layouts(
                    correction,
                    $"{market} price corrections",
                    holds,
                    cadence,
                    [price with { Name = corrected, Aliases = [] }, Issued, .. others]
                )
                .Select(layout => layout with { Corrects = true }),
            .. Layouts(report, title, holds, cadence, [price, .. others]),
        ];
    }

    private static IEnumerable<ReportLayout> Telling(string[] columns, IEnumerable<ReportLayout> layouts) =>
        layouts.Select(layout => layout with { Telling = columns });

    private static TableSchema Schema(string name, params Column[] columns) =>
        new(name, [], columns) { IgnoresOtherColumns = true, IsPublished = true };

    private static Column Price(string name, params string[] aliases) =>
        new(name, Need.Always, PerMwh, ReportPrice.Meaning, aliases);

    private static Column Needed(string name, string meaning, params string[] aliases) =>
        new(name, Need.Always, "", meaning, aliases);

    private static Column Optional(string name, params string[] aliases) => new(name, Need.Optional, "", name, aliases);

    private static Column Measured(string name, string unit, params string[] aliases) =>
        new(name, Need.Optional, unit, name, aliases);
}

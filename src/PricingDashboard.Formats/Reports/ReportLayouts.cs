using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>
/// A report that we read. A header is this report's when it has the required columns and, if any are listed, one of the
/// telling ones.
/// </summary>
internal sealed record ReportLayout(string Title, TableSchema Schema, params string[] Telling)
{
    public string Report => Schema.Name;
}

/// <summary>
/// The columns of ERCOT's reports in every spelling seen: downloads old and new, workbooks and the API.
/// </summary>
internal static class ReportLayouts
{
    private static readonly Column Time = Needed(
        "time",
        "the time of the SCED run",
        "SCEDTimestamp",
        "timestamp",
        "slot",
        "datetime",
        "interval_start"
    );
    private static readonly Column Repeated = Optional(
        "repeated_hour",
        "RepeatedHourFlag",
        "RepeatHourFlag",
        "DSTFlag"
    );
    private static readonly Column SystemLambda = new(
        "SystemLambda",
        Need.Optional,
        "$/MWh",
        "system lambda",
        "SystemLamda",
        "lambda",
        "CappedSystemLambda"
    );
    private static readonly Column Point = Needed("SettlementPoint", "a settlement point", "SettlementPointName");

    private static readonly Column[] Quarter =
    [
        Needed("DeliveryDate", "the operating day"),
        Needed("DeliveryHour", "an hour ending", "HourEnding"),
        Needed("DeliveryInterval", "a quarter of the hour, 1 to 4"),
        Repeated,
    ];

    private static readonly Column[] AdderValues =
    [
        SystemLambda,
        Measured("PRC", "MW"),
        Measured("RTOLCAP", "MW"),
        Measured("RTOFFCAP", "MW"),
        Measured("RTORPA", "$/MWh"),
        Measured("RTOFFPA", "$/MWh"),
        Measured("RTORDPA", "$/MWh", "RTRDPA"),
    ];

    /// <summary>The values of the two adder reports, in the order in which they are merged.</summary>
    public static string[] AdderColumns { get; } = [.. AdderValues.Select(column => column.Name)];

    public static string[] QuarterAdderColumns { get; } = ["RTRSVPOR", "RTRSVPOFF", "RTRDP"];

    public static ReportLayout Projections { get; } =
        new(
            "Indicative adders and reserves",
            Schema(
                "NP6-325",
                [
                    Needed("RTDTimestamp", "the time of the RTD run"),
                    Repeated,
                    Needed("IntervalEnding", "the end of the interval"),
                    Optional(
                        "IERepeatedHourFlag",
                        "IntervalEndingRepeatedHourFlag",
                        "IntervalRepeatedHourFlag",
                        "IERepeatHourFlag"
                    ),
                    .. AdderValues,
                ]
            ),
            AdderColumns[2..]
        );

    public static ReportLayout Adders { get; } =
        new("Adders and reserves by SCED run", Schema("NP6-323", [Time, Repeated, .. AdderValues]), AdderColumns[2..]);

    public static ReportLayout Lambda { get; } =
        new("System lambda", Schema("NP6-322", Time, Repeated, SystemLambda with { Need = Need.Always }));

    public static ReportLayout QuarterAdders { get; } =
        new(
            "15-minute adders",
            Schema("NP6-324", [.. Quarter, .. QuarterAdderColumns.Select(name => Optional(name))]),
            QuarterAdderColumns
        );

    public static ReportLayout Lmps { get; } =
        new("LMPs by settlement point", Schema("NP6-788", Time, Repeated, Point, Needed("LMP", "a price")));

    public static ReportLayout SettlementPrices { get; } =
        new(
            "Settlement point prices",
            Schema(
                "NP6-905",
                [.. Quarter, Point, Optional("SettlementPointType"), Needed("SettlementPointPrice", "a price")]
            )
        );

    public static ReportLayout ShadowPrices { get; } =
        new(
            "Shadow prices and binding constraints",
            Schema(
                "NP6-86",
                Time,
                Repeated,
                Optional("ConstraintID"),
                Needed("ConstraintName", "a constraint"),
                Needed("ContingencyName", "a contingency"),
                Needed("ShadowPrice", "a shadow price"),
                Optional("MaxShadowPrice"),
                Optional("Limit"),
                Optional("Value"),
                Optional("FromStation"),
                Optional("ToStation"),
                Optional("FromStationkV"),
                Optional("ToStationkV")
            )
        );

    public static ReportLayout Mcpcs { get; } =
        new(
            "Clearing prices for capacity",
            Schema(
                "NP6-332",
                Time,
                Repeated,
                Needed("ASType", "an ancillary service"),
                Needed("MCPC", "a price", "CappedMCPC"),
                Optional("UncappedMCPC")
            )
        );

    public static ReportLayout Positions { get; } =
        new(
            "Positions of settlement points",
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

    /// <summary>The first that fits is taken, so lambda alone comes after the reports that include it.</summary>
    public static ReportLayout[] All { get; } =
    [Projections, Adders, QuarterAdders, Lmps, SettlementPrices, ShadowPrices, Mcpcs, Lambda, Positions];

    private static TableSchema Schema(string name, params Column[] columns) =>
        new(name, [], columns) { IgnoresOtherColumns = true };

    private static Column Needed(string name, string meaning, params string[] aliases) =>
        new(name, Need.Always, "", meaning, aliases);

    private static Column Optional(string name, params string[] aliases) => new(name, Need.Optional, "", name, aliases);

    private static Column Measured(string name, string unit, params string[] aliases) =>
        new(name, Need.Optional, unit, name, aliases);
}

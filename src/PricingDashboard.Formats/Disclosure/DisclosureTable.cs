using System.Text.RegularExpressions;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Disclosure;

/// <summary>
/// The generation and storage files of ERCOT's 60-day SCED disclosure (NP3-965), before and since real-time
/// co-optimization, as downloads, the Public API and gridstatus name their columns.
/// </summary>
internal static partial class DisclosureTable
{
    public const int CurvePoints = 35;

    /// <summary>
    /// Each service with the columns that sum to it: a responsibility in the old layout, awards in the new.
    /// </summary>
    public static IReadOnlyList<(TelemetryField Field, string[] Columns)> Services { get; } =
    [
        (TelemetryField.RegUpMw, ["Ancillary Service REGUP", "AS Awards REGUP"]),
        (TelemetryField.RegDownMw, ["Ancillary Service REGDN", "AS Awards REGDN"]),
        (
            TelemetryField.RrsMw,
            [
                "Ancillary Service RRS",
                "Ancillary Service RRSFFR",
                "AS Awards RRSFFR",
                "AS Awards RRSPFR",
                "AS Awards RRSUFR",
            ]
        ),
        (TelemetryField.EcrsMw, ["Ancillary Service ECRS", "AS Awards ECRS"]),
        (TelemetryField.NonSpinMw, ["Ancillary Service NSRS", "AS Awards NSPIN"]),
    ];

    /// <summary>The other spellings of a column: the Public API's, then gridstatus's.</summary>
    private static readonly Dictionary<string, string[]> Aliases = new()
    {
        ["QSE"] = ["qseName"],
        ["DME"] = ["dmeName"],
        ["Ancillary Service REGUP"] = ["ASREGUP", "AS Responsibility for RegUp"],
        ["Ancillary Service REGDN"] = ["ASREGDN", "AS Responsibility for RegDown"],
        ["Ancillary Service RRS"] = ["ASRRS", "AS Responsibility for RRS"],
        ["Ancillary Service RRSFFR"] = ["ASRRSFFR", "AS Responsibility for RRSFFR"],
        ["Ancillary Service ECRS"] = ["ASECRS", "AS Responsibility for ECRS"],
        ["Ancillary Service NSRS"] = ["ASNSRS", "AS Responsibility for NonSpin"],
        ["AS Awards REGDN"] = ["AS Awards RegDown"],
        ["AS Awards NSPIN"] = ["AS Awards NonSpin"],
        ["AS Capability REGDN"] = ["AS Capability RegDown"],
        ["AS Capability NSPIN"] = ["AS Capability NonSpin"],
        ["AS Capability RRSPFR"] = ["AS Capability RRSPF"],
        ["AS Capability RRSFFR"] = ["AS Capability RRSFF"],
        ["State of Charge"] = ["SOC"],
        ["Minimum SOC"] = ["Min SOC"],
        ["Maximum SOC"] = ["Max SOC"],
    };

    /// <summary>With a column for each point of a curve, and with a whole curve in one cell.</summary>
    public static TableSchema[] Schemas { get; } =
    [Schema("SCED1 Curve-MW1", "SCED1 Curve-Price1"), Schema("SCED1 Offer Curve")];

    /// <summary>
    /// Whether it is one of the other files in ERCOT's zip, some of which would pass for a case's table.
    /// </summary>
    public static bool IsCompanion(TableSource source)
    {
        var name = Names.Plain(Names.Stem(source.Origin.File));
        var isRead =
            name.Contains("genres", StringComparison.Ordinal) || name.Contains("esrdata", StringComparison.Ordinal);
        return OfTheDisclosure().IsMatch(Names.Stem(source.Origin.File))
            && (!isRead || name.Contains("dam", StringComparison.Ordinal))
            && TableFinder.Find(source, Schemas) is null;
    }

    /// <summary>Whether ERCOT issued it to correct another. The file's name says so, or its zip's.</summary>
    public static bool IsSupplement(FoundTable table) =>
        table.Origin.File.Contains("supplement", StringComparison.OrdinalIgnoreCase);

    /// <summary>First issues, then supplements. One for a span of days came after those for single days.</summary>
    public static IEnumerable<FoundTable> InOrderOfIssue(IEnumerable<FoundTable> tables) =>
        tables
            .OrderBy(IsSupplement)
            .ThenBy(table =>
                IsSupplement(table) && table.Origin.File.Contains("thru", StringComparison.OrdinalIgnoreCase)
            )
            .ThenBy(table => IsSupplement(table) ? table.Origin.File : "", StringComparer.Ordinal);

    public static string Kind(string? resourceType) =>
        resourceType?.ToUpperInvariant() switch
        {
            null => ResourceKinds.Other,
            "CCGT90" or "CCLE90" or "SCGT90" or "SCLE90" or "GSREH" or "GSNONR" or "GSSUP" => "gas",
            "CLLIG" => "coal",
            "DSL" => "oil",
            _ => Fuels.Kind(resourceType),
        };

    // ERCOT's names, then gridstatus's.
    [GeneratedRegex(
        "^(60d_|sced_(load_resource|smne)|dam_(gen|load)_resource)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex OfTheDisclosure();

    private static TableSchema Schema(params string[] required)
    {
        Column[] columns =
        [
            new("SCED Time Stamp", Need.Always, "", "the time of the SCED run", "time"),
            new("Repeated Hour Flag", Need.Optional, "", "Y in autumn's second 01:00 hour", "DSTFlag", "repeatHourFlag")
            {
                Hints = CommonColumns.RepeatedHour.Hints,
            },
            new("Resource Name", Need.Always, "", "a resource's name"),
            new("Telemetered Resource Status", Need.Optional, "", "one of ERCOT's status codes"),
            .. Optional("a name", "Resource Type", "QSE"),
            .. Optional("a number of MW", "HSL", "LSL", "HDL", "LDL", "Base Point", "Telemetered Net Output"),
            .. Optional("a number of MW", "Ramp Rate Up", "Ramp Rate Down"),
            .. Optional("a number of MW", Services.SelectMany(service => service.Columns)),
            .. Optional("a number of MWh", "State of Charge", "Minimum SOC", "Maximum SOC"),
            .. Curve("SCED1 Curve", CurvePoints),
            .. Curve("SCED2 Curve", CurvePoints),
            .. Optional("pairs of MW and price, as [[0, 10], [100, 20]]", "SCED1 Offer Curve", "SCED2 Offer Curve"),
            // Known, and not needed: the SCED curves and the dispatch limits already reflect them.
            .. Curve("Submitted TPO", 10),
            .. Optional("", "SCED TPO Offer Curve", "Interval Start", "Interval End"),
            .. Optional("", "DME", "Output Schedule", "HASL", "LASL", "Bid_Type", "Min Gen Cost", "Proxy Extension"),
            .. Optional("", "Start Up Cold Offer", "Start Up Hot Offer", "Start Up Inter Offer"),
            .. Optional(
                "",
                "REGUP REGDN ECRS NSPIN RRSPFR RRSFFR".Split(' ').Select(service => $"AS Capability {service}")
            ),
        ];
        return new(
            "SCED disclosure",
            [],
            [.. columns.Select(column => required.Contains(column.Name) ? column with { Need = Need.Always } : column)]
        )
        {
            IsPublished = true,
        };
    }

    private static IEnumerable<Column> Optional(string meaning, params IEnumerable<string> names) =>
        names.Select(name => new Column(name, Need.Optional, "", meaning, Aliases.GetValueOrDefault(name, [])));

    private static IEnumerable<Column> Curve(string name, int points) =>
        Optional(
            "a point of the offer curve",
            Enumerable.Range(1, points).SelectMany(n => new[] { $"{name}-MW{n}", $"{name}-Price{n}" })
        );
}

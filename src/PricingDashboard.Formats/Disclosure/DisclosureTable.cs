using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Disclosure;

/// <summary>
/// The generation resource file of ERCOT's 60-day SCED disclosure (NP3-965), before and since real-time
/// co-optimization.
/// </summary>
internal static class DisclosureTable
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

    public static TableSchema Schema { get; } =
        new(
            "SCED disclosure",
            [],
            [
                new("SCED Time Stamp", Need.Always, "", "the time of the SCED run", "time"),
                new("Repeated Hour Flag", Need.Optional, "", "Y in autumn's second 01:00 hour", "DSTFlag"),
                new("Resource Name", Need.Always, "", "a resource's name"),
                new("Telemetered Resource Status", Need.Optional, "", "one of ERCOT's status codes"),
                .. Optional("a name", "Resource Type", "QSE"),
                .. Optional(
                    "a number of MW",
                    "HSL",
                    "LSL",
                    "HDL",
                    "LDL",
                    "Base Point",
                    "Telemetered Net Output",
                    "Ramp Rate Up",
                    "Ramp Rate Down"
                ),
                .. Optional("a number of MW", Services.SelectMany(service => service.Columns)),
                .. Curve("SCED1 Curve", CurvePoints)
                    .Select((column, i) => i < 2 ? column with { Need = Need.Always } : column),
                .. Curve("SCED2 Curve", CurvePoints),
                // Known, and not needed: the SCED curves and the dispatch limits already reflect them.
                .. Curve("Submitted TPO", 10),
                .. Optional(
                    "",
                    "DME",
                    "Output Schedule",
                    "HASL",
                    "LASL",
                    "Bid_Type",
                    "Min Gen Cost",
                    "Proxy Extension"
                ),
                .. Optional("", "Start Up Cold Offer", "Start Up Hot Offer", "Start Up Inter Offer"),
                .. Optional(
                    "",
                    "REGUP REGDN ECRS NSPIN RRSPFR RRSFFR".Split(' ').Select(service => $"AS Capability {service}")
                ),
            ]
        );

    /// <summary>
    /// Whether it is one of the other files in ERCOT's zip, some of which would pass for a case's table.
    /// </summary>
    public static bool IsCompanion(string file) =>
        Names.Stem(file).StartsWith("60d_", StringComparison.OrdinalIgnoreCase)
        && !Names.Stem(file).Contains("Gen_Resource_Data", StringComparison.OrdinalIgnoreCase);

    public static string Kind(string? resourceType) =>
        resourceType?.ToUpperInvariant() switch
        {
            null => ResourceKinds.Other,
            "CCGT90" or "CCLE90" or "SCGT90" or "SCLE90" or "GSREH" or "GSNONR" or "GSSUP" => "gas",
            "CLLIG" => "coal",
            "DSL" => "oil",
            _ => Fuels.Kind(resourceType),
        };

    private static IEnumerable<Column> Optional(string meaning, params IEnumerable<string> names) =>
        names.Select(name => new Column(name, Need.Optional, "", meaning));

    private static IEnumerable<Column> Curve(string name, int points) =>
        Optional(
            "a point of the offer curve",
            Enumerable.Range(1, points).SelectMany(n => new[] { $"{name}-MW{n}", $"{name}-Price{n}" })
        );
}

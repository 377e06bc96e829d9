using System.Text.RegularExpressions;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>Units and time zones, as headers and rows of units spell them.</summary>
internal static partial class UnitWords
{
    /// <summary>Each unit's spellings, as <see cref="Names.Plain"/> leaves them, with no dollar sign.</summary>
    private static readonly string[][] Alike =
    [
        ["mw", "mva", "megawatts"],
        ["mwh", "usdmwh", "usdpermwh", "permwh"],
        ["usdmw", "usdpermw", "permw"],
        ["mwmin", "mwpermin", "mwminute"],
        ["h", "hr", "hrs", "hours", "usdh", "usdhr"],
        ["min", "mins", "minutes"],
        ["deg", "degrees"],
        ["pu", "perunit"],
        ["kv"],
        ["mmbtu", "usdmmbtu"],
        ["", "usd"],
    ];

    private static readonly string[] Foreign =
    [
        "kw",
        "gw",
        "w",
        "kwh",
        "gwh",
        "ckwh",
        "usdkwh",
        "kva",
        "ka",
        "amps",
        "v",
        "ohm",
        "ohms",
        "rad",
        "s",
        "sec",
        "mwhr",
        "pct",
        "percent",
        "eurmwh",
        "est",
        "edt",
        "et",
        "mst",
        "mdt",
        "pst",
        "pdt",
        "cet",
    ];

    /// <summary>Null for Central time by the clock.</summary>
    private static readonly Dictionary<string, TimeSpan?> Zones = new()
    {
        ["utc"] = TimeSpan.Zero,
        ["gmt"] = TimeSpan.Zero,
        ["cst"] = TimeSpan.FromHours(-6),
        ["cdt"] = TimeSpan.FromHours(-5),
        ["cpt"] = null,
        ["ct"] = null,
        ["central"] = null,
        ["uscentral"] = null,
        ["americachicago"] = null,
        ["local"] = null,
    };

    public static IEnumerable<string> ZoneNames => Zones.Keys;

    /// <summary>What may follow a column's name in a header.</summary>
    public static IEnumerable<string> SpellingsOf(Column column)
    {
        var unit = Names.Plain(column.Unit);
        var own = column.Unit.Length > 0 ? Array.Find(Alike, spellings => spellings.Contains(unit)) ?? [unit] : [];

        // A price for each MW and hour is written either way.
        return column.Unit is "$/MWh" or "$/MW" ? [.. Alike[1], .. Alike[2], "mw", "usd"] : own;
    }

    public static bool IsUnit(string plain) =>
        plain.Length > 0
        && (
            Foreign.Contains(plain)
            || Zones.ContainsKey(plain)
            || Array.Exists(Alike, spellings => spellings.Contains(plain))
        );

    /// <summary>The zone that a header ends in, if any.</summary>
    public static string? ZoneOf(string heading) =>
        Zones.Keys.FirstOrDefault(zone => Names.Plain(heading).EndsWith(zone, StringComparison.Ordinal));

    /// <summary>The fixed offset that a header or a row of units ends in, if any.</summary>
    public static TimeSpan? OffsetOf(string heading) => ZoneOf(heading) is { } zone ? Zones[zone] : null;

    public static bool IsZone(string cell) => Zones.ContainsKey(Names.Plain(cell));

    /// <summary>Whether a cell is blank, or only a dash that stands for no unit.</summary>
    public static bool IsDash(string cell) => cell.AsSpan().Trim(" -–—()[]").IsEmpty;

    /// <summary>A unit that no table is read in, where a title or a file's name gives one.</summary>
    public static string? ForeignIn(string title) =>
        ForeignWord().Match(title) is { Success: true } match ? match.Value : null;

    /// <summary>Whether a cell in a row of units agrees with its column. An unknown unit does not.</summary>
    public static bool Fits(string cell, Column column)
    {
        var plain = Names.Plain(cell);
        return IsDash(cell.Trim('(', ')', '[', ']').Trim('$', '°'))
            || (
                !cell.Contains('%')
                && (
                    column.IsTime || column == HourEndingColumns.Date
                        ? TimeWords().Replace(plain, "") is var zone && (zone == "" || Zones.ContainsKey(zone))
                    : column.Unit.Length > 0 ? plain != "" && SpellingsOf(column).Contains(plain)
                    : plain is not ("pct" or "percent" or "utc" or "gmt")
                )
            );
    }

    // After a number, as in "20% wind", it describes the case.
    [GeneratedRegex(
        @"(?<![0-9]\s?)(%|(?<![a-z])([kG]Wh?|pct|percent)(?![a-z]))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ForeignWord();

    [GeneratedRegex("^(yy|mm|dd|t?hh|ss|date|timestamp|time|intervalstart)+")]
    private static partial Regex TimeWords();
}

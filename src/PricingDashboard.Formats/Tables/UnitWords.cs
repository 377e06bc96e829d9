using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>Units and time zones, as headers and rows of units spell them.</summary>
internal static class UnitWords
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

    /// <summary>The fixed offset that a header or a row of units ends in, if any.</summary>
    public static TimeSpan? OffsetOf(string heading) =>
        Zones.FirstOrDefault(zone => Names.Plain(heading).EndsWith(zone.Key, StringComparison.Ordinal)).Value;

    /// <summary>Whether a cell in a row of units agrees with its column.</summary>
    public static bool Fits(string cell, Column column)
    {
        var plain = Names.Plain(cell);
        return !cell.Contains('%')
            && (
                !IsUnit(plain)
                || (column.IsTime ? Zones.ContainsKey(plain) : SpellingsOf(column).Contains(plain))
                || (column is { Unit: "", IsTime: false } && plain is not ("pct" or "percent"))
            );
    }
}

using System.Text.Json;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Psse;

/// <summary>
/// A RAWX file as the lines of RAW version 35, which holds the same fields by position. A line's place is its table, as
/// the sheet, and its record's number there.
/// </summary>
internal static class RawxLines
{
    /// <summary>In RAW's order, with the fields of each line of a record as far as any is read.</summary>
    private static readonly (string Table, string[] Lines)[] Sections =
    [
        ("bus", ["ibus name baskv ide area zone owner"]),
        ("load", ["ibus loadid stat area zone pl ql ip iq yp yq owner scale intrpt dgenp dgenq dgenm"]),
        ("fixshunt", ["ibus shntid stat gl"]),
        ("generator", ["ibus machid pg qg qt qb vs ireg nreg mbase zr zx rt xt gtap stat rmpct pt pb"]),
        ("acline", [$"ibus jbus ckt rpu xpu bpu name {Numbered("rate", 12)} gi bi gj bj stat"]),
        ("sysswd", [$"ibus jbus ckt xpu {Numbered("rate", 12)} stat nstat met stype name"]),
        (
            "transformer",
            [
                "ibus jbus kbus ckt cw cz cm mag1 mag2 nmet name stat",
                "r1_2 x1_2 sbase1_2 r2_3 x2_3 sbase2_3 r3_1 x3_1 sbase3_1",
                Winding(1),
                Winding(2),
                Winding(3),
            ]
        ),
        ("area", []),
        ("twotermdc", ["name mdc rdc setvl vschd", "ipr", "ipi"]),
        ("vscdc", ["name mdc", "ibus1 type1 mode1 dcset1", "ibus2 type2 mode2 dcset2"]),
        ("impcor", []),
        ("ntermdc", ["name"]),
        ("msline", [$"ibus jbus mslid met {Numbered("dum", 9)}"]),
        ("zone", []),
        ("iatransfer", []),
        ("owner", []),
        ("facts", ["name"]),
        ("swshunt", []),
        ("gne", ["name"]),
        ("indmach", ["ibus"]),
        ("sub", ["isub"]),
    ];

    public static IEnumerable<(string Text, Place Place)> Of(Origin origin, TextDecoder text, Problems problems)
    {
        var whole = JsonRows.Parse(origin, text, problems);
        var network = whole is { } root ? JsonRows.Member(root, "network") : null;
        if (whole is not null && (network is null || JsonRows.Member(network.Value, "bus") is null))
        {
            problems.Error(origin.At(), "This JSON has no network with buses: expected a PSS/E RAWX file.");
        }

        if (network is null)
        {
            problems.ThrowIfAny();
        }

        var first = Records(network!.Value, "caseid", origin, problems).FirstOrDefault() ?? (_ => "");
        yield return ($"{Line(first, "ic sbase")},35", origin.At());

        // Two titles, and the end of the system-wide data.
        foreach (var line in new[] { "", "", "0" })
        {
            yield return (line, origin.At());
        }

        foreach (var (table, lines) in Sections)
        {
            var sheet = origin with { Sheet = table };
            foreach (var (n, record) in lines.Length == 0 ? [] : Records(network.Value, table, sheet, problems).Index())
            {
                var hasTwoWindings = table == "transformer" && record("kbus") is "" or "0";
                foreach (var fields in lines.SkipLast(hasTwoWindings ? 1 : 0))
                {
                    yield return (Line(record, fields), sheet.At(n + 1));
                }
            }

            yield return ("0", sheet.At());
        }

        yield return ("Q", origin.At());
    }

    private static string Numbered(string name, int count) =>
        string.Join(' ', Enumerable.Range(1, count).Select(n => $"{name}{n}"));

    private static string Winding(int w) =>
        $"windv{w} nomv{w} ang{w} {Numbered($"wdg{w}rate", 12)} cod{w} cont{w} node{w} rma{w} rmi{w} vma{w} "
        + $"vmi{w} ntp{w} tab{w}";

    private static string Line(Func<string, string> record, string fields) =>
        string.Join(',', fields.Split(' ').Select(field => $"\"{record(field).Replace('"', '\'')}\""));

    /// <summary>Each gives its fields by name, and a blank for one that it lacks.</summary>
    private static IEnumerable<Func<string, string>> Records(
        JsonElement network,
        string name,
        Origin sheet,
        Problems problems
    )
    {
        if (JsonRows.Member(network, name) is not { } table)
        {
            yield break;
        }

        if (JsonRows.List(table, "fields") is not { } fields || JsonRows.List(table, "data") is not { } data)
        {
            problems.Error(sheet.At(), $"The table {name} needs a list of fields and a list of data.");
            yield break;
        }

        var positions = fields
            .EnumerateArray()
            .Select(JsonRows.Cell)
            .Index()
            .ToLookup(field => field.Item, field => field.Index, StringComparer.OrdinalIgnoreCase);

        // A table of one record may give it bare.
        IEnumerable<JsonElement> records = data.EnumerateArray().All(row => row.ValueKind == JsonValueKind.Array)
            ? data.EnumerateArray()
            : [data];
        foreach (var record in records)
        {
            string[] values = [.. record.EnumerateArray().Select(JsonRows.Cell)];
            yield return field => positions[field].Select(values.ElementAtOrDefault).FirstOrDefault() ?? "";
        }
    }
}

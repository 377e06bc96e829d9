using System.Text.RegularExpressions;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;
using Outage = PricingDashboard.Formats.Cases.ConstraintRows.Outage;

namespace PricingDashboard.Formats.Psse;

/// <summary>The lines inside a CONTINGENCY block, to the branches and units that they take out.</summary>
internal sealed partial class ConEvents(CaseDraft draft)
{
    private const string Open = "^(?:OPEN|TRIP|DISCONNECT) ",
        Number = "BUS 0*(?<bus>[0-9]+)";

    private static readonly char[] Kinds = [RawIds.Line, RawIds.Transformer, RawIds.Switch];
    private static readonly int[][] Orders =
    [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];

    private readonly ILookup<int, int> unitsAt = draft
        .Resources.Items.Index()
        .ToLookup(unit => unit.Item.Bus, unit => unit.Index);
    private readonly ILookup<int, int> branchesAt = draft
        .Branches.Items.Index()
        .Where(branch => branch.Item.InService)
        .SelectMany(branch => new[] { (Bus: branch.Item.From, branch.Index), (Bus: branch.Item.To, branch.Index) })
        .ToLookup(end => end.Bus, end => end.Index);

    /// <summary>Null where the line is not understood. A part that the network lacks is an error.</summary>
    public List<Outage>? Read(string label, RawRecord record)
    {
        var text = string.Join(' ', record.Fields).ToUpperInvariant();
        if (Event().Match(text) is not { Success: true } match)
        {
            return null;
        }

        string[] buses = [.. match.Groups["bus"].Captures.Select(capture => capture.Value)];
        var id = match.Groups["id"].Success ? match.Groups["id"].Value : "1";
        Outage Branch(int b, string? name) => new(label, b, null, name, record.Place);
        List<Outage>? lost = buses switch
        {
            [var bus] when match.Groups["unit"].Success => draft.Resources.Find(RawIds.Unit(bus, id)) is { } r
                ? [new(label, null, r, draft.Resources[r].Name, record.Place)]
                : null,
            [var bus] => draft.Buses.Find(bus) is { } b
                ? [.. branchesAt[b].Select(branch => Branch(branch, draft.Buses[b].Name))]
                : null,
            [_, _] => Between(buses, id, record) is { } b ? [Branch(b, draft.Branches[b].Name)] : null,
            _ => Windings(buses, id, match.Groups["winding"].Success)
                ?.Select(b => Branch(b, draft.Branches[b].Name))
                .ToList(),
        };
        if (lost is null)
        {
            draft.Problems.Error(
                record.Place,
                $"The network has nothing that matches {Problems.Quote(text)}. "
                    + "Upload a .con file with its own RAW file."
            );
        }

        return lost ?? [];
    }

    [GeneratedRegex(
        Open
            + "(?:(?:BRANCH|LINE) FROM "
            + Number
            + "(?: TO "
            + Number
            + "){1,2}"
            + "|(?<winding>THREEWINDING) AT "
            + Number
            + "(?: TO "
            + Number
            + "){2})(?: (?:CIRCUIT|CKT) (?<id>[^ ]+))?$"
            + "|"
            + Open
            + Number
            + "$"
            + "|^(?:REMOVE|TRIP) (?<unit>UNIT|MACHINE) (?<id>[^ ]+) (?:FROM|AT) "
            + Number
            + "$"
    )]
    private static partial Regex Event();

    private int? Between(string[] buses, string circuit, RawRecord record)
    {
        int[] found =
        [
            .. Kinds
                .SelectMany(kind =>
                    new[] { RawIds.Branch(kind, buses, circuit), RawIds.Branch(kind, [buses[1], buses[0]], circuit) }
                )
                .Select(draft.Branches.Find)
                .OfType<int>(),
        ];
        if (found.Length > 1)
        {
            draft.Problems.Error(
                record.Place,
                $"This could be any of {Problems.List([.. found.Select(b => draft.Branches[b].Id)])}: "
                    + "give each its own circuit id."
            );
        }

        return found.Length == 0 ? null : found[0];
    }

    private int[]? Windings(string[] buses, string circuit, bool firstOnly)
    {
        var id = Orders
            .Select(order => RawIds.Branch(RawIds.Transformer, order.Select(end => buses[end]), circuit))
            .FirstOrDefault(candidate => draft.Buses.Find(RawIds.Star(candidate)) is not null);
        if (id is null)
        {
            return null;
        }

        int[] windings =
        [
            .. Enumerable.Range(1, 3).Select(w => draft.Branches.Find(RawIds.Winding(id, w))).OfType<int>(),
        ];
        if (firstOnly)
        {
            return [.. windings.Where(b => draft.Branches[b].From == draft.Buses.Find(buses[0]))];
        }

        // Cutting off the star bus, or an idle tertiary, would count as islanding. Left hanging by one winding they
        // carry nothing, so the flows are the same.
        int[] used = [.. windings.Where(b => draft.Branches[b].InService && !IsIdle(draft.Branches[b].From))];
        return used.Length > 1 ? used[1..] : windings;
    }

    private bool IsIdle(int bus) =>
        bus < 0
        || (
            draft.Buses[bus] is { LoadMw: 0, FixedInjectionMw: 0 }
            && !unitsAt.Contains(bus)
            && !draft.DcLines.Lines.Items.Exists(line => line.From == bus || line.To == bus)
            && branchesAt[bus].Count() == 1
        );
}

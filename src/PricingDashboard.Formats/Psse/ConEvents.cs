using System.Text.RegularExpressions;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;
using Outage = PricingDashboard.Formats.Cases.ConstraintRows.Outage;

namespace PricingDashboard.Formats.Psse;

/// <summary>The lines inside a CONTINGENCY block, to the branches and units that they take out.</summary>
internal sealed partial class ConEvents(CaseDraft draft, RawIndex index)
{
    private readonly ILookup<int, int> unitsAt = draft
        .Resources.Items.Index()
        .ToLookup(unit => unit.Item.Bus, unit => unit.Index);

    /// <summary>Null where the line is not understood.</summary>
    /// <param name="label">The contingency's.</param>
    /// <param name="line">One of its events.</param>
    /// <param name="isStale">Whether it names a part that the network lacks.</param>
    public List<Outage>? Read(string label, StudyLine line, out bool isStale)
    {
        isStale = false;
        var match = Event().Match(line.Text);
        var name = match.Groups["branch"] is { Success: true } words ? BranchName.Parse(words.Value) : null;
        if (match.Groups["shunt"].Success)
        {
            // A shunt moves no MW.
            return [];
        }

        if (!match.Groups["bus"].Success && name is null)
        {
            return null;
        }

        var bus = name is null ? index.FindBus(match.Groups["bus"].Value) : null;
        var lost =
            name is not null ? OfBranch(label, name, match.Groups["winding"].Success, line)
            : bus is not int b ? null
            : match.Groups["unit"] is { Success: true } unit
                ? OfUnit(label, draft.Resources.Find(RawIds.Unit(draft.Buses[b].Id, unit.Value)), line.Place)
            : OfBus(label, b, line.Place);
        isStale = lost is null;
        return lost ?? [];
    }

    public List<Outage>? OfUnit(string label, int? unit, Place place) =>
        unit is int r ? [new(label, null, r, draft.Resources[r].Name, place)] : null;

    public List<Outage> OfBus(string label, int bus, Place place) =>
        [.. InServiceAt(bus).Select(branch => new Outage(label, branch, null, draft.Buses[bus].Name, place))];

    public List<Outage> OfBranches(string label, IEnumerable<int> branches, Place place) =>
        [.. branches.Select(b => new Outage(label, b, null, draft.Branches[b].Name, place))];

    /// <summary>
    /// Cutting off the star bus, or an idle tertiary, would count as islanding. Left hanging by one winding they carry
    /// nothing, so the flows are the same.
    /// </summary>
    public IReadOnlyList<int> ToOpen(IReadOnlyList<int> windings)
    {
        int[] used = [.. windings.Where(b => draft.Branches[b].InService && !IsIdle(draft.Branches[b].From))];
        return used.Length > 1 ? used[1..] : windings;
    }

    [GeneratedRegex(
        """
            ^(OPEN|TRIP|DISCONNECT|REMOVE)\t
              ( (?<shunt>(SW|SWITCHED\t|FIXED\t)?SHUNT)\t.*
              | (BRANCH|LINE|TRANSFORMER|(?<winding>THREEWINDING))\t(?<branch>.*)
              | (UNIT|MACHINE|GENERATOR)\t(?<unit>[^\t]+)\t(FROM|AT)\t(BUS\t)?(?<bus>[^\t]+)
              | BUS\t(?<bus>[^\t]+) )$
            | ^SET\tSTATUS\tOF\t(BRANCH|LINE)\t(?<branch>.*)\tTO\tOPEN$
            | ^(?<shunt>(BLOCK|ADD|CLOSE)\tSWSHUNT)\t.*$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Event();

    private List<Outage>? OfBranch(string label, BranchName name, bool firstWindingOnly, StudyLine line)
    {
        var branches = name.Branches(index);
        if (branches.Count == 0)
        {
            return null;
        }

        var ends = name.Ends(index)!;
        if (ends.Length == 3)
        {
            branches = firstWindingOnly
                ? [.. branches.Where(b => draft.Branches[b].From == ends[0])]
                : ToOpen(branches);
        }
        else if (index.Circuit(ends[0], ends[1], name.Circuit).Count > 1)
        {
            var ids = Problems.List([.. branches.Select(b => draft.Branches[b].Id)]);
            draft.Problems.Warn(line.Place, $"This could be any of {ids}. The first was taken.");
            branches = [branches[0]];
        }

        return OfBranches(label, branches, line.Place);
    }

    private IEnumerable<int> InServiceAt(int bus) => index.BranchesAt(bus).Where(b => draft.Branches[b].InService);

    private bool IsIdle(int bus) =>
        bus < 0
        || (
            draft.Buses[bus] is { LoadMw: 0, FixedInjectionMw: 0 }
            && !unitsAt.Contains(bus)
            && !draft.DcLines.Lines.Items.Exists(line => line.From == bus || line.To == bus)
            && InServiceAt(bus).Count() == 1
        );
}

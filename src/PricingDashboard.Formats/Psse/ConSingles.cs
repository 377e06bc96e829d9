using System.Text.RegularExpressions;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using Outage = PricingDashboard.Formats.Cases.ConstraintRows.Outage;

namespace PricingDashboard.Formats.Psse;

/// <summary>A .con file's SINGLE lines: a contingency for each branch, tie, unit or bus of a subsystem.</summary>
internal sealed partial class ConSingles(CaseDraft draft, RawIndex index, Subsystems subsystems, ConEvents events)
{
    /// <summary>The branches of SKIP blocks.</summary>
    public HashSet<int> Skipped { get; } = [];

    /// <summary>Each is named by its element's id. Null where the line or its subsystem is not known.</summary>
    public IEnumerable<Outage>? Read(StudyLine line)
    {
        var match = Statement().Match(line.Text);
        if (!match.Success || subsystems.Find(match.Groups["where"].Value.Split('\t')) is not { } buses)
        {
            return null;
        }

        return match.Groups["what"].Value switch
        {
            "BRANCH" or "LINE" => Branches(line, ends => ends.All(buses.Contains)),
            "TIE" => Branches(line, ends => ends.Any(buses.Contains) && !ends.All(buses.Contains)),
            "BUS" => buses.Order().SelectMany(bus => events.OfBus($"BUS{draft.Buses[bus].Id}", bus, line.Place)),
            _ => draft
                .Resources.Items.Index()
                .Where(unit => buses.Contains(unit.Item.Bus) && unit.Item.Status.IsOnLine())
                .SelectMany(unit => events.OfUnit(unit.Item.Id, unit.Index, line.Place)!),
        };
    }

    [GeneratedRegex(
        @"^SINGLE\t(?<what>BRANCH|LINE|TIE|BUS|UNIT|MACHINE)\t(IN|FROM)\t(?<where>.+)$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Statement();

    /// <summary>A three-winding transformer goes out whole.</summary>
    private IEnumerable<Outage> Branches(StudyLine line, Func<int[], bool> hasEnds) =>
        Enumerable
            .Range(0, draft.Branches.Count)
            .Where(b => draft.Branches[b].InService && !Skipped.Contains(b) && hasEnds(index.EndsOf(b)))
            .GroupBy(b =>
                index.EndsOf(b).Length == 3 ? RawIds.TransformerOf(draft.Branches[b].Id) : draft.Branches[b].Id
            )
            .SelectMany(element =>
                events.OfBranches(element.Key, element.Count() > 1 ? events.ToOpen([.. element]) : element, line.Place)
            );
}

using System.Globalization;
using System.Text.RegularExpressions;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Psse;

/// <summary>PSS/E's monitored element files: which branches' ratings are enforced, and limits on interfaces.</summary>
internal sealed partial class MonFile(CaseDraft draft, RawIndex index, Subsystems subsystems)
{
    private readonly HashSet<int> monitored = [];
    private bool namesBranches;
    private bool isWhole = true;

    public void Read(Queue<StudyLine> lines)
    {
        while (lines.TryDequeue(out var line))
        {
            var match = Statement().Match(line.Text);
            var rest = match.Groups["rest"].Value;
            switch (match.Groups["what"].Value)
            {
                case "" when line.Is("END"):
                case "VOLTAGE":
                    break;
                case "INTERFACE":
                    ReadInterface(line, Block(lines));
                    break;
                case not ("" or "TIES") when rest == "" && !match.Groups["all"].Success:
                    Take(line, [.. Block(lines).SelectMany(member => Named(member, member.Text))]);
                    break;
                case "TIES":
                    Take(line, Ties(rest));
                    break;
                case not "" when BranchName.Parse(rest) is not null:
                    Take(line, Named(line, rest));
                    break;
                case not "":
                    Take(line, Within(rest));
                    break;
                default:
                    Take(line, null);
                    break;
            }
        }
    }

    /// <summary>Lifts the ratings of branches that no file monitors.</summary>
    public void Apply(Origin origin)
    {
        var lifted = new List<string>();
        foreach (var (b, branch) in draft.Branches.Items.Index().ToList())
        {
            if (
                namesBranches
                && isWhole
                && !monitored.Contains(b)
                && (branch.NormalMw ?? branch.EmergencyMw) is not null
            )
            {
                draft.Branches[b] = branch with { NormalMw = null, EmergencyMw = null };
                lifted.Add(branch.Id);
            }
        }

        if (lifted.Count > 0)
        {
            draft.Problems.Warn(
                origin.At(),
                $"{lifted.Count:N0} of {draft.Branches.Count:N0} branches are not monitored, "
                    + $"so their ratings are not enforced: {Problems.List(lifted)}."
            );
        }
    }

    private static List<StudyLine> Block(Queue<StudyLine> lines)
    {
        var block = new List<StudyLine>();
        while (lines.TryDequeue(out var line) && !line.Is("END"))
        {
            block.Add(line);
        }

        return block;
    }

    [GeneratedRegex(
        @"^(MONITOR\t)?(?<all>ALL\t)?(?<what>BRANCH(ES)?|LINES?|BREAKERS?|TIES|INTERFACE|VOLTAGE)(\t(?<rest>.*))?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Statement();

    private void Take(StudyLine line, IReadOnlyList<int>? branches)
    {
        namesBranches = true;
        isWhole &= branches is not null;
        monitored.UnionWith(branches ?? []);
        if (branches is null)
        {
            draft.Problems.Warn(
                line.Place,
                $"{line.Quoted} is not understood, or its subsystem is unknown or has no buses. "
                    + "So every branch stays monitored."
            );
        }
    }

    private IReadOnlyList<int> Named(StudyLine line, string text)
    {
        var name = BranchName.Parse(text);
        var branches = name?.Branches(index) ?? [];
        if (name is null)
        {
            Take(line, null);
        }
        else if (branches.Count == 0)
        {
            draft.Problems.Warn(line.Place, $"The network has nothing that matches {line.Quoted}.");
        }

        return branches;
    }

    private List<int>? Within(string place) =>
        place == "" ? Where(_ => true)
        : place.Split('\t') is ["IN", .. var words] && subsystems.Find(words) is { Count: > 0 } buses
            ? Where(ends => ends.All(buses.Contains))
        : null;

    private List<int>? Ties(string place)
    {
        var sides = place.Split("\tTO\t");
        var from = sides[0].Split('\t') is ["FROM", .. var words] ? subsystems.Find(words) : null;
        var to = sides.Length == 2 ? subsystems.Find(sides[1].Split('\t')) : [.. index.Buses.Except(from ?? [])];
        return from is null || to is null ? null : Where(ends => ends.Any(from.Contains) && ends.Any(to.Contains));
    }

    private List<int> Where(Func<int[], bool> hasEnds) =>
        [.. Enumerable.Range(0, draft.Branches.Count).Where(b => hasEnds(index.EndsOf(b)))];

    /// <summary>Its rating bounds the sum of the flows, each from the bus named first.</summary>
    private void ReadInterface(StudyLine head, List<StudyLine> members)
    {
        var words = head
            .Words.SkipWhile(word => !word.Equals("INTERFACE", StringComparison.OrdinalIgnoreCase))
            .Skip(1)
            .ToArray();
        var terms = members.ConvertAll(member => Term(member.Text));
        if (
            words is [var id, var keyword, var rating, ..]
            && keyword.ToUpperInvariant() is "RATING" or "LIMIT"
            && double.TryParse(rating, CultureInfo.InvariantCulture, out var mw)
            && GridRows.Rating(mw) is not null
            && !terms.Contains(null)
            && draft.Constraints.Find(id) is null
        )
        {
            draft.Constraints.Add(id, new(id, mw) { Interface = [.. terms.OfType<InterfaceBranch>()] }, head.Place);
        }
        else
        {
            draft.Problems.Warn(
                head.Place,
                $"{head.Quoted} was left out: an interface needs a name of its own, a RATING, "
                    + "and branches that the network has."
            );
        }
    }

    private InterfaceBranch? Term(string text)
    {
        var name = BranchName.Parse(
            Statement().Match(text) is { Success: true } match ? match.Groups["rest"].Value : text
        );
        var from = name?.Ends(index)?[0];
        return
            name?.Branches(index).Where(b => draft.Branches[b].From == from || draft.Branches[b].To == from).ToList()
                is [var first, ..]
            ? new(first, draft.Branches[first].From == from ? 1 : -1)
            : null;
    }
}

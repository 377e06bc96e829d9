using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Psse;

/// <summary>A PSS/E contingency description file, whose outages name the parts of a RAW network.</summary>
internal sealed class ConFile
{
    private const int MaxNamed = 20;

    private readonly CaseDraft draft;
    private readonly RawIndex index;
    private readonly Problems problems;
    private readonly ConEvents events;
    private readonly ConSingles singles;
    private readonly List<ConstraintRows.Outage> outages = [];
    private readonly Dictionary<string, Place> labels = new(StringComparer.OrdinalIgnoreCase);
    private int leftOut;

    public ConFile(CaseDraft draft, RawIndex index, Subsystems subsystems)
    {
        this.draft = draft;
        this.index = index;
        problems = draft.Problems;
        events = new(draft, index);
        singles = new(draft, index, subsystems, events);
    }

    /// <summary>Returns the number of contingencies taken.</summary>
    public int Read(Origin origin, Queue<StudyLine> lines)
    {
        var automatic = new List<StudyLine>();
        while (lines.TryDequeue(out var line))
        {
            if (line.Is("CONTINGENCY"))
            {
                ReadBlock(line, lines);
            }
            else if (line.Is("SKIP"))
            {
                while (lines.TryDequeue(out var skipped) && !skipped.Is("END"))
                {
                    Skip(skipped);
                }
            }
            else if (!line.Is("END") && !line.Is("BUSNAMES") && !line.Is("BUSNUMBERS"))
            {
                automatic.Add(line);
            }
        }

        automatic.ForEach(AddSingles);
        var taken = outages.DistinctBy(outage => outage.Id, StringComparer.OrdinalIgnoreCase).Count();
        if (taken + leftOut == 0 || leftOut > MaxNamed)
        {
            problems.Warn(
                origin.At(),
                $"The file gives {taken:N0} contingencies, and {leftOut:N0} more were left out."
            );
        }

        ConstraintRows.AddContingencies(outages, draft);
        return taken;
    }

    private void Skip(StudyLine line)
    {
        var words = line.Is("BRANCH") || line.Is("LINE") ? line with { Words = line.Words[1..] } : line;
        var branches = BranchName.Parse(words.Text)?.Branches(index) ?? [];
        singles.Skipped.UnionWith(branches);
        if (branches.Count == 0)
        {
            problems.Warn(line.Place, $"{line.Quoted} names no branch of the network, so nothing was skipped.");
        }
    }

    private void AddSingles(StudyLine line)
    {
        if (singles.Read(line) is { } each)
        {
            outages.AddRange(each.Where(outage => !labels.ContainsKey(outage.Id)));
        }
        else
        {
            problems.Warn(
                line.Place,
                $"{line.Quoted} is not understood outside a CONTINGENCY block, "
                    + "or names a subsystem that no .sub file gives, and was left out."
            );
        }
    }

    private void ReadBlock(StudyLine head, Queue<StudyLine> lines)
    {
        var label = Label(head);
        var lost = new List<ConstraintRows.Outage>();
        var isWhole = true;
        StudyLine? line;
        while (lines.TryDequeue(out line) && !line.Is("END") && !line.Is("CONTINGENCY"))
        {
            var parts = events.Read(label, line, out var isStale);
            lost.AddRange(parts ?? []);
            if (isStale && index.IsEmpty)
            {
                problems.Error(
                    line.Place,
                    $"The network has nothing that matches {line.Quoted}. Upload a .con file with its own RAW file."
                );
            }
            else if (isWhole && (parts is null || isStale))
            {
                // The rest of it would be a different contingency under this one's name.
                var cause = isStale
                    ? $"The network has nothing that matches {line.Quoted}"
                    : $"{line.Quoted} is not understood";
                LeaveOut(line.Place, $"{cause}, so all of contingency {Problems.Quote(label)} was left out.");
                isWhole = false;
            }
        }

        if (line is null || !line.Is("END"))
        {
            problems.Error(head.Place, $"Contingency {Problems.Quote(label)} has no END.");
            problems.ThrowIfAny();
        }

        if (isWhole && lost.Count == 0)
        {
            LeaveOut(head.Place, $"Contingency {Problems.Quote(label)} takes nothing out, and was left out.");
        }

        outages.AddRange(isWhole ? lost : []);
    }

    /// <summary>PSS/E allows two contingencies one label, so the later is known by its row too.</summary>
    private string Label(StudyLine head)
    {
        var label = string.Join(' ', head.Words[1..]);
        if (label.Length == 0)
        {
            problems.Error(head.Place, "The contingency has no label.");
        }
        else if (!labels.TryAdd(label, head.Place))
        {
            var numbered = $"{label}#{head.Place.Row}";
            problems.Warn(
                head.Place,
                $"{Problems.Quote(label)} is a duplicate of {labels[label]}, and is kept as {Problems.Quote(numbered)}."
            );
            return numbered;
        }

        return label;
    }

    private void LeaveOut(Place place, string cause)
    {
        if (++leftOut <= MaxNamed)
        {
            problems.Warn(place, cause);
        }
    }
}

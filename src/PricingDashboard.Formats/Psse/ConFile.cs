using System.Text.RegularExpressions;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Psse;

/// <summary>A PSS/E contingency description file, whose outages name the parts of a RAW network.</summary>
internal sealed partial class ConFile(Origin origin, CaseDraft draft)
{
    private readonly Problems problems = draft.Problems;
    private readonly ConEvents events = new(draft);
    private readonly List<ConstraintRows.Outage> outages = [];
    private readonly Dictionary<string, Place> labels = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Returns the number of contingencies taken.</summary>
    public int Read(TextDecoder text)
    {
        using var reader = text.Open();
        var lines = new RawLines(reader, origin, problems);
        var taken = 0;
        while (lines.Next(Prose().IsMatch) is { } record)
        {
            if (Is(record, "CONTINGENCY"))
            {
                taken += ReadBlock(record, lines) ? 1 : 0;
            }
            else if (!Is(record, "END"))
            {
                problems.Warn(
                    record.Place,
                    $"{Quote(record)} is not understood outside a CONTINGENCY block, and was left out. "
                        + "For each single branch outage, run with all contingencies."
                );
            }
        }

        if (labels.Count == 0)
        {
            problems.Warn(origin.At(), "The file has no CONTINGENCY block.");
        }

        ConstraintRows.AddContingencies(outages, draft);
        return taken;
    }

    private static bool Is(RawRecord record, string keyword) =>
        keyword.Equals(record.Text(0), StringComparison.OrdinalIgnoreCase);

    private static string Quote(RawRecord record) => Problems.Quote(string.Join(' ', record.Fields));

    [GeneratedRegex(@"^\s*(COM(\s|$)|#|!)", RegexOptions.IgnoreCase)]
    private static partial Regex Prose();

    private bool ReadBlock(RawRecord head, RawLines lines)
    {
        var label = string.Join(' ', head.Fields.Skip(1));
        if (label.Length == 0 || !labels.TryAdd(label, head.Place))
        {
            problems.Error(
                head.Place,
                label.Length == 0
                    ? "The contingency has no label."
                    : $"{Problems.Quote(label)} is a duplicate of {labels[label]}."
            );
        }

        var lost = new List<ConstraintRows.Outage>();
        var whole = true;
        RawRecord? record;
        while ((record = lines.Next(Prose().IsMatch)) is not null && !Is(record, "END") && !Is(record, "CONTINGENCY"))
        {
            if (events.Read(label, record) is { } parts)
            {
                lost.AddRange(parts);
                continue;
            }

            // The rest of it would be a different contingency under this one's name.
            problems.Warn(
                record.Place,
                $"{Quote(record)} is not understood, so all of contingency {Problems.Quote(label)} was left out."
            );
            whole = false;
        }

        if (record is null || !Is(record, "END"))
        {
            problems.Error(head.Place, $"Contingency {Problems.Quote(label)} has no END.");
            problems.ThrowIfAny();
        }

        if (whole && lost.Count == 0)
        {
            problems.Warn(head.Place, $"Contingency {Problems.Quote(label)} takes nothing out, and was left out.");
        }

        outages.AddRange(whole ? lost : []);
        return whole && lost.Count > 0;
    }
}

using System.Globalization;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Psse;

/// <summary>The sets of buses that .sub files name, and that .mon and .con files refer to.</summary>
internal sealed class Subsystems(CaseDraft draft, RawIndex index)
{
    private const double SameKv = 0.01;

    /// <summary>Null for one with a line that is not understood.</summary>
    private readonly Dictionary<string, HashSet<int>?> named = new(StringComparer.OrdinalIgnoreCase);

    public void Read(Queue<StudyLine> lines)
    {
        while (lines.TryDequeue(out var line))
        {
            if (line.Is("SUBSYSTEM") || line.Is("SYSTEM"))
            {
                named[string.Join(' ', line.Words[1..])] = ReadSubsystem(line, lines);
            }
            else if (!line.Is("END"))
            {
                draft.Problems.Warn(
                    line.Place,
                    $"{line.Quoted} is not understood outside a SUBSYSTEM, and was left out."
                );
            }
        }
    }

    /// <summary>The buses of words such as AREA 1 or SUBSYSTEM WEST, in capitals. Null where they name none.</summary>
    public HashSet<int>? Find(string[] words) =>
        words is ["SUBSYSTEM" or "SYSTEM", .. var name]
            ? named.GetValueOrDefault(string.Join(' ', name))
            : Select(words)?.Buses;

    private static double? Number(string? word) =>
        double.TryParse(word, CultureInfo.InvariantCulture, out var value) ? value : null;

    /// <summary>Every line and group adds its buses.</summary>
    private HashSet<int>? ReadSubsystem(StudyLine head, Queue<StudyLine> lines)
    {
        var all = new HashSet<int>();
        var skipped = new HashSet<int>();
        var sharing = new HashSet<int>();
        var kinds = new HashSet<string>();
        var isWhole = true;
        while (lines.TryDequeue(out var line) && !line.Is("END"))
        {
            if (line.Is("JOIN"))
            {
                all.UnionWith(ReadJoin());
            }
            else if (line.Is("PARTICIPATE"))
            {
                while (lines.TryDequeue(out var share) && !share.Is("END"))
                {
                    sharing.UnionWith(Select([.. share.Text.Split('\t').Take(2)])?.Buses ?? []);
                }
            }
            else if (Understand(line) is var (kind, buses))
            {
                kinds.Add(kind);
                all.UnionWith(buses);
            }
        }

        if (kinds.Count > 1 && kinds.Contains("KV"))
        {
            draft.Problems.Warn(
                head.Place,
                $"{head.Quoted} takes every bus of its voltages, beside its others. "
                    + "To take only those that are both, put the lines in a JOIN."
            );
        }

        return isWhole ? [.. (all.Count > 0 ? all : sharing).Except(skipped)] : null;

        // Lines of one kind add up, and a bus must be among those of each kind.
        IEnumerable<int> ReadJoin()
        {
            var selectors = new List<(string Kind, HashSet<int> Buses)>();
            while (lines.TryDequeue(out var line) && !line.Is("END"))
            {
                selectors.AddRange(Understand(line) is { } selector ? [selector] : []);
            }

            var byKind = selectors.GroupBy(each => each.Kind, each => each.Buses).ToList();
            return byKind.Count == 0
                ? []
                : index.Buses.Where(bus => byKind.TrueForAll(kind => kind.Any(set => set.Contains(bus))));
        }

        (string Kind, HashSet<int> Buses)? Understand(StudyLine line)
        {
            // It says how a transfer is shared, and selects nothing.
            if (line.Is("SCALE"))
            {
                return null;
            }

            var isSkip = line.Is("SKIP") || line.Is("EXCLUDE");
            var selector = Select(line.Text.Split('\t')[(isSkip ? 1 : 0)..]);
            if (selector is null)
            {
                isWhole = false;
                draft.Problems.Warn(line.Place, $"{line.Quoted} is not understood, so {head.Quoted} was left out.");
            }

            skipped.UnionWith(isSkip ? selector?.Buses ?? [] : []);
            return isSkip ? null : selector;
        }
    }

    private (string Kind, HashSet<int> Buses)? Select(string[] words)
    {
        if (Array.FindIndex(words, word => word is "KV" or "KVRANGE") is > 0 and var at)
        {
            return Select(words[..at]) is { } place && Select(words[at..]) is { } voltages
                ? (place.Kind, [.. place.Buses.Intersect(voltages.Buses)])
                : null;
        }

        if (words is ["BUS", var one])
        {
            return ("BUS", index.FindBus(one) is int bus ? [bus] : []);
        }

        (string Kind, Func<int, double?> Of)? selector = words.FirstOrDefault() switch
        {
            "AREA" or "AREAS" => ("AREA", bus => Number(draft.Buses[bus].Area)),
            "ZONE" or "ZONES" => ("ZONE", bus => Number(index.ZoneOf(bus))),
            "OWNER" or "OWNERS" => ("OWNER", bus => Number(index.OwnerOf(bus))),
            "BUSES" => ("BUS", bus => Number(draft.Buses[bus].Id)),
            "KV" or "KVRANGE" => ("KV", bus => draft.Buses[bus].Kv ?? 0),
            _ => null,
        };

        // A plural takes a range.
        var count = words is ["KVRANGE" or [.., 'S'], ..] ? 2 : 1;
        return
            selector is var (kind, of)
            && words.Length == 1 + count
            && Number(words[1]) is double low
            && Number(words[^1]) is double high
            ? (kind, [.. index.Buses.Where(bus => of(bus) >= low - SameKv && of(bus) <= high + SameKv)])
            : null;
    }
}

using System.Globalization;
using PricingDashboard.Formats.Cases;

namespace PricingDashboard.Formats.Psse;

/// <summary>Finds a RAW network's parts by the names that .con, .sub and .mon files give them.</summary>
internal sealed class RawIndex(CaseDraft draft)
{
    private readonly Dictionary<int, (string Zone, string Owner)> buses = [];
    private readonly Dictionary<(int, int, string), List<int>> circuits = [];
    private readonly Dictionary<(int, int, string), int[]> sectionedLines = [];
    private readonly Dictionary<(int, int, int, string), int> stars = [];
    private readonly Dictionary<int, int[]> endsOfStar = [];
    private ILookup<int, int>? byBus;

    public bool IsEmpty => buses.Count == 0;

    /// <summary>The buses of the file itself, without those added for three-winding transformers.</summary>
    public IEnumerable<int> Buses => buses.Keys;

    private ILookup<string, int> ByName =>
        field ??= (
            from b in buses.Keys
            let bus = draft.Buses[b]
            from name in new[] { bus.Name, FormattableString.Invariant($"{bus.Name} {bus.Kv ?? 0}") }
            select (Name: Tidy(name ?? ""), Bus: b)
        ).ToLookup(entry => entry.Name, entry => entry.Bus);

    private ILookup<int, int> ByBus =>
        byBus ??= draft
            .Branches.Items.Index()
            .SelectMany(branch => new[] { (Bus: branch.Item.From, branch.Index), (Bus: branch.Item.To, branch.Index) })
            .ToLookup(end => end.Bus, end => end.Index);

    /// <summary>Takes in the branches that tables have added or moved since it was last asked.</summary>
    public RawIndex Afresh()
    {
        byBus = null;
        return this;
    }

    public void AddBus(int bus, string zone, string owner) => buses[bus] = (zone, owner);

    public void AddCircuit(int from, int to, string circuit, int branch)
    {
        circuits.TryAdd(Key(from, to, circuit), []);
        circuits[Key(from, to, circuit)].Add(branch);
    }

    public void AddSectionedLine(int[] path, string id) => sectionedLines[Key(path[0], path[^1], id)] = path;

    public void AddStar(int star, int[] ends, string circuit)
    {
        stars.TryAdd(Key(ends, circuit), star);
        endsOfStar[star] = ends;
    }

    public string ZoneOf(int bus) => buses[bus].Zone;

    public string OwnerOf(int bus) => buses[bus].Owner;

    /// <summary>By number, by name and voltage, or by a name that only one bus has.</summary>
    public int? FindBus(string text) =>
        (text.All(char.IsAsciiDigit) ? draft.Buses.Find(text.TrimStart('0')) : null)
        ?? (Named(text) ?? Named(WithVoltage(text)));

    public IEnumerable<int> BranchesAt(int bus) => ByBus[bus];

    /// <summary>Those with this circuit id: one, unless the file repeats it.</summary>
    public IReadOnlyList<int> Circuit(int from, int to, string circuit) =>
        circuits.GetValueOrDefault(Key(from, to, circuit)) ?? [];

    /// <summary>Every section of a multi-section line; null where there is no such line.</summary>
    public int[]? Sections(int from, int to, string id) =>
        sectionedLines.GetValueOrDefault(Key(from, to, id)) is { } path
            ? [.. path.Zip(path.Skip(1)).SelectMany(pair => ByBus[pair.First].Intersect(ByBus[pair.Second]))]
            : null;

    /// <summary>The bus at which a three-winding transformer's branches meet.</summary>
    public int? Star(int[] ends, string circuit) => stars.TryGetValue(Key(ends, circuit), out var star) ? star : null;

    /// <summary>The file's own buses that a branch joins: three for a winding.</summary>
    public int[] EndsOf(int branch) =>
        endsOfStar.GetValueOrDefault(draft.Branches[branch].To)
        ?? [draft.Branches[branch].From, draft.Branches[branch].To];

    private static (int, int, string) Key(int from, int to, string id) => (Math.Min(from, to), Math.Max(from, to), id);

    private static (int, int, int, string) Key(int[] ends, string id) =>
        (ends.Min(), ends.Order().ElementAt(1), ends.Max(), id);

    private static string Tidy(string name) =>
        string.Join(' ', name.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();

    /// <summary>The voltage follows twelve characters of name, so there may be no blank between.</summary>
    private static string WithVoltage(string text)
    {
        const int NameWidth = 12;
        var blank = text.TrimEnd().LastIndexOf(' ');
        var split =
            blank < NameWidth && text.Length > NameWidth && !IsNumber(text[(blank + 1)..], out _)
                ? NameWidth
                : blank + 1;
        return IsNumber(text[split..], out var kv) ? FormattableString.Invariant($"{text[..split]} {kv}") : text;

        static bool IsNumber(string word, out double value) =>
            double.TryParse(word, CultureInfo.InvariantCulture, out value);
    }

    private int? Named(string name) => ByName[Tidy(name)].Distinct().ToList() is [var only] ? only : null;
}

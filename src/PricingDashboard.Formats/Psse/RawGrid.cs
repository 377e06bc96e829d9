using System.Globalization;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Psse;

/// <summary>
/// What the sections of a RAW file share: its version, and the ways to name buses and add parts to the draft.
/// </summary>
internal sealed class RawGrid(CaseDraft draft, RawIndex index, int version)
{
    public const int LargestBus = 999_999;

    private readonly Dictionary<string, List<string>> doubts = [];
    private readonly Dictionary<string, int> repeats = [];

    public CaseDraft Draft => draft;
    public RawIndex Index => index;
    public int Version => version;

    /// <summary>Null where the bus is unknown, and reported. A minus sign marks the metered end.</summary>
    public int? BusAt(RawRecord record, int field, string name)
    {
        var errors = draft.Problems.ErrorCount;
        var id = Math.Abs(record.Code(field, name, null, -LargestBus, LargestBus))
            .ToString(CultureInfo.InvariantCulture);
        if (draft.Problems.ErrorCount == errors && draft.Buses.Find(id) is null)
        {
            record.Refuse(name, $"Bus {id} is not in the bus data.");
        }

        return draft.Problems.ErrorCount == errors ? draft.Buses.Find(id) : null;
    }

    public string Label(int bus) => draft.Buses[bus].Name ?? $"Bus {draft.Buses[bus].Id}";

    public string Label(int[] buses, string circuit) =>
        string.Join(" – ", buses.Select(Label)) + (circuit == "1" ? "" : $" ({circuit})");

    /// <summary>A circuit id that is taken gets a number: some converters give every line circuit 1.</summary>
    public string BranchId(char kind, int[] buses, string circuit) =>
        Unused(RawIds.Branch(kind, buses.Select(bus => draft.Buses[bus].Id), circuit), id =>
            (draft.Branches.Find(id) ?? draft.Buses.Find(RawIds.Star(id))) is not null
        );

    public string UnitId(int bus, string machine) =>
        Unused(RawIds.Unit(draft.Buses[bus].Id, machine), id => draft.Resources.Find(id) is not null);

    public int Add<T>(Catalog<T> catalog, string id, T item, RawRecord record)
        where T : class
    {
        if (catalog.Find(id) is not { } known)
        {
            return catalog.Add(id, item, record.Place);
        }

        draft.Problems.Error(record.Place, $"{Problems.Quote(id)} is a duplicate of {catalog.Places[known]}.");
        return known;
    }

    /// <summary>
    /// The first two ratings, from the given field of the given line, are the normal and the emergency one.
    /// </summary>
    public void AddBranch(Branch branch, string circuit, RawRecord record, int firstRating)
    {
        if (branch.From == branch.To)
        {
            record.Refuse(
                "J",
                $"Bus {draft.Buses[branch.To].Id} is at both ends of the branch: expected two different buses."
            );
        }

        branch = branch with
        {
            NormalMw = GridRows.Rating(record.Number(firstRating, version < 34 ? "RATEA" : "RATE1", least: 0)),
            EmergencyMw = GridRows.Rating(record.Number(firstRating + 1, version < 34 ? "RATEB" : "RATE2", least: 0)),
            InService = branch.InService && draft.Buses[branch.From].InService && draft.Buses[branch.To].InService,
        };
        index.AddCircuit(branch.From, branch.To, circuit, Add(draft.Branches, branch.Id, branch, record));
    }

    /// <summary>Gathers the parts that share a finding into one warning.</summary>
    public void Doubt(bool applies, string finding, string id)
    {
        if (applies)
        {
            doubts.TryAdd(finding, []);
            doubts[finding].Add(id);
        }
    }

    public void ReportDoubts(Origin origin)
    {
        foreach (var (finding, ids) in doubts)
        {
            draft.Problems.Warn(origin.At(), $"{finding}: {Problems.List(ids)}.");
        }
    }

    private string Unused(string id, Func<string, bool> isTaken)
    {
        if (!isTaken(id))
        {
            return id;
        }

        repeats[id] = repeats.GetValueOrDefault(id, 1) + 1;
        var numbered = $"{id}#{repeats[id]}";
        Doubt(true, "These repeat an earlier circuit or machine id, and were kept under a number", numbered);
        return numbered;
    }
}

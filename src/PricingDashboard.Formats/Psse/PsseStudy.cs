using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Psse;

/// <summary>A PSS/E study folder: its network, and the .sub, .mon and .con files that refer to it.</summary>
internal sealed class PsseStudy
{
    private readonly CaseDraft draft;
    private readonly ILookup<string, TableSource> files;
    private readonly RawIndex index;
    private readonly Subsystems subsystems;

    /// <param name="draft">The case.</param>
    /// <param name="files">By extension.</param>
    public PsseStudy(CaseDraft draft, ILookup<string, TableSource> files)
    {
        this.draft = draft;
        this.files = files;
        index = new(draft);
        subsystems = new(draft, index);
    }

    /// <summary>Comes before the tables, which may give any branch a rating again.</summary>
    public void ReadNetwork(TableSource raw)
    {
        RawNetwork.Read(raw.Origin, raw.Text!, draft, index);
        var monitored = new MonFile(draft, index, subsystems);
        foreach (var file in files[".sub"])
        {
            subsystems.Read(LinesOf(file));
        }

        foreach (var file in files[".mon"])
        {
            monitored.Read(LinesOf(file));
        }

        monitored.Apply(files[".mon"].FirstOrDefault()?.Origin ?? raw.Origin);
    }

    public List<TableRead> ReadContingencies()
    {
        foreach (var file in index.IsEmpty ? files[".sub"].Concat(files[".mon"]) : [])
        {
            draft.Problems.LeaveOut(file.Origin, "This belongs with a PSS/E network, and was left out.");
        }

        return
        [
            .. from file in files[".con"]
            let count = new ConFile(draft, index.Afresh(), subsystems).Read(file.Origin, LinesOf(file))
            select new TableRead(file.Origin.File, CaseTables.Contingencies.Name, count),
        ];
    }

    private static Queue<StudyLine> LinesOf(TableSource file) => StudyLine.AllOf(file.Origin, file.Text!);
}

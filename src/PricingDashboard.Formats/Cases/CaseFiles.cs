using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Matpower;
using PricingDashboard.Formats.Reports;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>An upload's files, sorted by what they turn out to be.</summary>
internal sealed class CaseFiles
{
    private static readonly TableSchema[] Schemas = [.. CaseTables.All, .. CaseTables.Unread];

    private readonly Problems problems;

    public CaseFiles(IEnumerable<InputFile> files, InputLimits limits, Problems problems)
    {
        this.problems = problems;
        foreach (var source in UploadedTables.Open(files, limits, problems))
        {
            Sort(source);
        }
    }

    public MatpowerFile? Network { get; private set; }

    public List<MatpowerFile> ChangeTables { get; } = [];

    public List<FoundTable> Tables { get; } = [];

    private static bool LooksLikeMatpower(ReadOnlySpan<byte> text) => text.IndexOf("mpc.baseMVA"u8) >= 0 || text.IndexOf("chgtab = ["u8) >= 0;

    private void Sort(TableSource source)
    {
        var (origin, extension) = (source.Origin, Names.Extension(source.Origin.File));
        if (source.Text is { } text && (extension == ".m" || (extension != ".csv" && LooksLikeMatpower(text.AsUtf8()))))
        {
            AddMatpower(new MatpowerParser(text.AsUtf8(), origin, problems).Parse());
        }
        else
        {
            AddTable(source);
        }
    }

    private void AddMatpower(MatpowerFile file)
    {
        if (file.ChangeTable is not null)
        {
            ChangeTables.Add(file);
        }
        else if (file.Lines.Count == 0)
        {
            problems.Error(file.Origin.At(), "No tables were found: expected a MATPOWER case of version 2 (mpc.bus, mpc.gen, mpc.branch) or a change table.");
        }
        else if (Network is not null)
        {
            problems.Error(file.Origin.At(), $"A case has one network, and {Network.Origin.File} is one already. Upload them as separate cases.");
        }
        else
        {
            Network = file;
        }
    }

    private void AddTable(TableSource source)
    {
        var (found, place) = (TableFinder.Find(source, Schemas), source.Origin.At());
        if (found is not null && CaseTables.All.Contains(found.Schema))
        {
            Tables.Add(found);
        }
        else if (found is not null)
        {
            problems.Warn(place, $"The {found.Schema.Name} table plays no part in SCED, and was left out.");
        }
        else if (UploadedTables.IsNotes(source))
        {
            problems.Warn(place, "This is not a case file, and was left out.");
        }
        else if (ReportFinder.NotACase(source) is { } cause)
        {
            problems.Error(place, cause);
        }
        else if (Schemas.FirstOrDefault(schema => schema.IsCalled(source.Name)) is { } named)
        {
            var columns = named.Columns.Where(column => column.Need != Need.Optional).Select(column => column.Name);
            problems.Error(place, $"The file is empty or has no header: expected a row that names {string.Join(", ", columns)}.");
        }
        else
        {
            var tables = string.Join(", ", CaseTables.All.Select(schema => schema.Name));
            problems.Error(place, $"Neither the file's name nor its header is that of a table. Name it after one of {tables}.");
        }
    }
}

using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Matpower;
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
        foreach (var file in new ZipExpander(limits, problems).Expand(files))
        {
            Sort(file);
        }
    }

    public MatpowerFile? Network { get; private set; }

    public List<MatpowerFile> ChangeTables { get; } = [];

    public List<FoundTable> Tables { get; } = [];

    private static bool LooksLikeMatpower(ReadOnlySpan<byte> text) => text.IndexOf("mpc.baseMVA"u8) >= 0 || text.IndexOf("chgtab = ["u8) >= 0;

    private void Sort(InputFile file)
    {
        var (origin, extension) = (new Origin(file.Name), Names.Extension(file.Name));
        if (extension is ".md" or ".pdf" or ".png" or ".jpg" or ".docx" or ".html" or ".json")
        {
            problems.Warn(origin.At(), "This is not a case file, and was left out.");
        }
        else if (ZipExpander.IsZip(file) || TextDecoder.For(file.Bytes) is not { } text)
        {
            problems.Error(origin.At(), "This is not a text file: expected a MATPOWER .m file, a CSV table or a zip of them. Save a workbook's sheets as CSV.");
        }
        else if (extension == ".m" || (extension != ".csv" && LooksLikeMatpower(text.AsUtf8())))
        {
            AddMatpower(new MatpowerParser(text.AsUtf8(), origin, problems).Parse());
        }
        else
        {
            AddTable(CsvRows.Source(origin, text));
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
        else if (Names.Plain(source.Name) is "readme" or "license" or "licence" or "notice" or "notes")
        {
            problems.Warn(place, "This is not a case file, and was left out.");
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

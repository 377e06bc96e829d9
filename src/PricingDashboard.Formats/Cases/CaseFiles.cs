using PricingDashboard.Formats.Disclosure;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Matpower;
using PricingDashboard.Formats.Psse;
using PricingDashboard.Formats.Reports;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>An upload's files, sorted by what they turn out to be.</summary>
internal sealed class CaseFiles
{
    private static readonly TableSchema[] Schemas = [.. CaseTables.All, DisclosureTable.Schema];

    private readonly Problems problems;
    private string? lambdaRefusal;
    private bool isTemplate;

    public CaseFiles(IEnumerable<InputFile> files, InputLimits limits, Problems problems)
    {
        this.problems = problems;
        foreach (var source in UploadedTables.Open(files, limits, problems))
        {
            Sort(source);
        }

        // A template has every table, and those left empty say nothing about the case.
        Tables.RemoveAll(table => isTemplate && EndsAtHeader(table));
        if (Disclosures.Count == 0 && lambdaRefusal is not null)
        {
            problems.Error(Lambdas[0].Origin.At(), lambdaRefusal);
        }
    }

    public MatpowerFile? Network { get; private set; }

    public TableSource? Raw { get; private set; }

    /// <summary>The network's file, of either format.</summary>
    public Origin? NetworkOrigin => Network?.Origin ?? Raw?.Origin;

    public List<TableSource> ConFiles { get; } = [];

    public List<MatpowerFile> ChangeTables { get; } = [];

    public List<FoundTable> Tables { get; } = [];

    public List<FoundTable> Disclosures { get; } = [];

    /// <summary>NP6-322 and NP6-323, which belong to a case only beside a disclosure.</summary>
    public List<FoundTable> Lambdas { get; } = [];

    private static bool LooksLikeMatpower(ReadOnlySpan<byte> text) =>
        text.IndexOf("mpc.baseMVA"u8) >= 0 || text.IndexOf("chgtab = ["u8) >= 0;

    private static bool EndsAtHeader(FoundTable table)
    {
        using var rows = table.Open();
        while (rows.Next())
        {
            if (rows.Row > table.HeaderRow)
            {
                return false;
            }
        }

        return true;
    }

    private void Sort(TableSource source)
    {
        var origin = source.Origin;
        var extension = Names.Extension(source.Origin.File);
        if (source.Name == RecordTables.Guide)
        {
            isTemplate = true;
        }
        else if (DisclosureTable.IsCompanion(origin.File))
        {
            problems.Warn(
                origin.At(),
                "Of the 60-day disclosure only the generation resource file is read, so this one was left out."
            );
        }
        else if (source.Text is not null && extension == ".con")
        {
            ConFiles.Add(source);
        }
        else if (source.Text is not null && RawNetwork.IsOne(extension, source.Text))
        {
            Raw = IsFirstNetwork(origin) ? source : Raw;
        }
        else if (
            source.Text is { } text
            && (extension == ".m" || (extension != ".csv" && LooksLikeMatpower(text.AsUtf8())))
        )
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
            problems.Error(
                file.Origin.At(),
                "No tables were found: "
                    + "expected a MATPOWER case of version 2 (mpc.bus, mpc.gen, mpc.branch) or a change table."
            );
        }
        else if (IsFirstNetwork(file.Origin))
        {
            Network = file;
        }
    }

    private bool IsFirstNetwork(Origin origin)
    {
        if (NetworkOrigin is { } first)
        {
            problems.Error(
                origin.At(),
                $"A case has one network, and {first.File} is one already. Upload them as separate cases."
            );
        }

        return NetworkOrigin is null;
    }

    private void AddTable(TableSource source)
    {
        var found = TableFinder.Find(source, Schemas);
        var place = source.Origin.At();
        if (found is not null && CaseTables.All.Contains(found.Schema))
        {
            Tables.Add(found);
        }
        else if (found?.Schema == DisclosureTable.Schema)
        {
            Disclosures.Add(found);
        }
        else if (found is not null)
        {
            problems.Warn(place, $"The {found.Schema.Name} table plays no part in SCED, and was left out.");
        }
        else if (UploadedTables.IsNotes(source))
        {
            problems.Warn(place, "This is not a case file, and was left out.");
        }
        else if (
            ReportFinder.Find(source) is var (layout, report)
            && (layout == ReportLayouts.Lambda || layout == ReportLayouts.Adders)
            && report.Columns.Any(column => column.Name == "SystemLambda")
        )
        {
            Lambdas.Add(report);
            lambdaRefusal ??= ReportFinder.NotACase(source);
        }
        else if (ReportFinder.NotACase(source) is { } cause)
        {
            problems.Error(place, cause);
        }
        else if (Schemas.FirstOrDefault(schema => schema.IsCalled(source.Name)) is { } named)
        {
            var columns = named.Columns.Where(column => column.Need != Need.Optional).Select(column => column.Name);
            problems.Error(
                place,
                $"The file is empty or has no header: expected a row that names {string.Join(", ", columns)}."
            );
        }
        else
        {
            var tables = string.Join(", ", CaseTables.All.Select(schema => schema.Name));
            problems.Error(
                place,
                $"Neither the file's name nor its header is that of a table. Name it after one of {tables}."
            );
        }
    }
}

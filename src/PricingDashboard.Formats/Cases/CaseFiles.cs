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
    private static readonly TableSchema[] Schemas = [.. CaseTables.All, .. DisclosureTable.Schemas];

    private readonly Problems problems;
    private readonly List<TableSource> hidden = [];
    private readonly List<TableSource> studyFiles = [];
    private string? lambdaAdvice;
    private bool isTemplate;

    public CaseFiles(IEnumerable<InputFile> files, InputLimits limits, Problems problems)
    {
        this.problems = problems;
        foreach (var source in UploadedTables.Open(files, limits, problems, withHidden: true))
        {
            Sort(source);
        }

        hidden.ForEach(AddHidden);

        // A template has every table, and those left empty say nothing about the case.
        Tables.RemoveAll(table => isTemplate && EndsAtHeader(table));
        foreach (var report in Disclosures.Count == 0 ? Lambdas : [])
        {
            problems.LeaveOut(report.Origin, lambdaAdvice!);
        }
    }

    /// <summary>Whether anything was found that could give a case its resources.</summary>
    public bool HoldsAnything => NetworkOrigin is not null || Tables.Count + Disclosures.Count + ChangeTables.Count > 0;

    public MatpowerFile? Network { get; private set; }

    public TableSource? Raw { get; private set; }

    /// <summary>The network's file, of either format.</summary>
    public Origin? NetworkOrigin => Network?.Origin ?? Raw?.Origin;

    /// <summary>PSS/E's .sub, .mon and .con files, by extension.</summary>
    public ILookup<string, TableSource> StudyFiles =>
        studyFiles.ToLookup(source => Names.Extension(source.Origin.File));

    public List<MatpowerFile> ChangeTables { get; } = [];

    public List<FoundTable> Tables { get; } = [];

    /// <summary>Those that may have a column for each area or resource.</summary>
    public List<WideTable> WideTables { get; } = [];

    public List<FoundTable> Disclosures { get; } = [];

    /// <summary>NP6-322 and NP6-323, which belong to a case only beside a disclosure.</summary>
    public List<FoundTable> Lambdas { get; } = [];

    /// <summary>Refuses what was plainly meant as a table, and leaves out anything else.</summary>
    private void Reject(TableSource source)
    {
        var place = source.Origin.At();
        var advice =
            "Neither the file's name nor its header is that of a table. "
            + $"Name it after one of {string.Join(", ", CaseTables.All.Select(schema => schema.Name))}.";
        if (Array.Find(Schemas, schema => schema.IsCalled(source.Name)) is { } named)
        {
            var columns = named.Columns.Where(column => column.Need != Need.Optional).Select(column => column.Name);
            problems.Error(
                place,
                $"The file is empty or has no header: expected a row that names {string.Join(", ", columns)}."
            );
        }
        else if (TableFinder.FirstRows(source).Any(first => CaseTables.All.Any(schema => IsNearly(schema, first.Rows))))
        {
            problems.Error(place, advice);
        }
        else
        {
            problems.LeaveOut(source.Origin, $"This was left out. {advice}");
        }

        static bool IsNearly(TableSchema schema, IRowSource row) =>
            row.Cells.Select(schema.Match)
                .OfType<Column>()
                .Count(column => !column.IsLabel && !HourEndingColumns.IsOfTime(column)) >= 2;
    }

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
        else if (source.IsHidden)
        {
            hidden.Add(source);
        }
        else if (DisclosureTable.IsCompanion(source))
        {
            problems.LeaveOut(
                origin,
                "Of the 60-day disclosure only the SCED files of generators and stores are read, "
                    + "so this one was left out.",
                mayMatter: false
            );
        }
        else if (source.Text is not null && extension is ".con" or ".sub" or ".mon")
        {
            studyFiles.Add(source);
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

    /// <summary>A hidden sheet is read only under a table's very name, and where nothing else holds it.</summary>
    private void AddHidden(TableSource source)
    {
        if (
            CaseTables.All.FirstOrDefault(schema => schema.IsCalled(source.Name)) is { } named
            && !Tables.Exists(table => table.Schema == named)
        )
        {
            problems.Warn(source.Origin.At(), $"This sheet is hidden, but was read: nothing else holds {named.Name}.");
            AddTable(source);
        }
        else
        {
            problems.LeaveOut(source.Origin, UploadedTables.Hidden);
        }
    }

    private void AddTable(TableSource source)
    {
        var found = TableFinder.Find(source, Schemas);
        var isSeries = found?.Schema == CaseTables.Loads || found?.Schema == CaseTables.Telemetry;
        if (isSeries && WideTable.Find(source) is { } named)
        {
            WideTables.Add(named);
        }
        else if (found is not null)
        {
            (CaseTables.All.Contains(found.Schema) ? Tables : Disclosures).Add(found);
        }
        else if (UploadedTables.IsNotes(source))
        {
            problems.LeaveOut(source.Origin, "This is not a case file, and was left out.", mayMatter: false);
        }
        else if (ReportFinder.Find(source) is var (layout, report) && layout.HasScedLambda(report))
        {
            Lambdas.Add(report);
            lambdaAdvice ??= ReportFinder.NotACase(source);
        }
        else if (ReportFinder.NotACase(source) is { } cause)
        {
            problems.LeaveOut(source.Origin, cause);
        }
        else if (WideTable.Find(source) is { } wide)
        {
            WideTables.Add(wide);
        }
        else
        {
            Reject(source);
        }
    }
}

using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Input;

/// <summary>The one way in: uploaded files, workbooks and zips of them, to the tables that they may hold.</summary>
internal sealed class UploadedTables(InputLimits limits, Problems problems)
{
    public const string Hidden = "This sheet is hidden, and was left out. Unhide it to have it read.";

    private const string NotATable = "This is not a table, and was left out.";

    private readonly ApiPages pages = new(problems);

    /// <summary>
    /// A source for each text file and each visible sheet with anything on it. Zips are unpacked one file at a time, as
    /// the sources are taken.
    /// </summary>
    public static IEnumerable<TableSource> Open(
        IEnumerable<InputFile> files,
        InputLimits limits,
        Problems problems,
        bool withHidden = false
    )
    {
        var upload = new UploadedTables(limits, problems);
        foreach (var source in new ZipExpander(limits, problems).Expand(files).SelectMany(upload.Open))
        {
            if (source.IsHidden && !withHidden)
            {
                problems.LeaveOut(source.Origin, Hidden);
                continue;
            }

            yield return source;
        }

        upload.pages.WarnOfMissing();
    }

    /// <summary>Whether a source that holds no known table is plainly not meant as one.</summary>
    public static bool IsNotes(TableSource source) =>
        Names.Plain(source.Name) is "readme" or "license" or "licence" or "notice" or "notes" or "reportinfo";

    private List<TableSource> Open(InputFile file)
    {
        var origin = new Origin(file.Name);
        if (ForeignFiles.IsCompanion(file.Name))
        {
            problems.LeaveOut(origin, NotATable, mayMatter: false);
        }
        else if (ForeignFiles.Advice(file.Name) is { } advice)
        {
            problems.LeaveOut(origin, advice);
        }
        else if (ParquetFile.IsOne(file))
        {
            return ParquetFile.Source(file, limits, problems) is { } source ? [source] : [];
        }
        else if (Workbook.IsOne(file))
        {
            return new Workbook(file).Sheets(limits, problems);
        }
        else if (TextDecoder.For(file.Bytes) is { } text)
        {
            return OpenText(origin, text) is { } source ? [source] : [];
        }
        else if (
            Names.Extension(file.Name) is ".csv" or ".tsv" or ".xlsx" or ".xls" or ".zip" or ".m" or ".raw" or ".con"
        )
        {
            problems.Error(origin.At(), "This is not a text file, a workbook or a zip of them.");
        }
        else
        {
            problems.LeaveOut(origin, "This is not a text file, a workbook or a zip of them, and was left out.");
        }

        return [];
    }

    private TableSource? OpenText(Origin origin, TextDecoder text)
    {
        if (text.StrayLine is { } stray)
        {
            problems.Warn(
                origin.At(stray),
                "The file is UTF-8, but this line has a byte that is not. Such bytes were read as Windows-1252."
            );
        }

        // XML and JSON are often written as one line, and are not read by lines.
        switch (Names.Extension(origin.File))
        {
            case ".kml" or ".rawx":
                return new(origin, []) { Text = text };
            case ".xml" when text.AsUtf8().IndexOf("<kml"u8) >= 0:
                return new(origin, []) { Text = text };
            case ".xml":
                problems.LeaveOut(origin, "This is XML, and was left out. Each of ERCOT's reports also comes as CSV.");
                return null;
            case ".json" when text.AsUtf8().IndexOf("\"fields\""u8) < 0:
                problems.LeaveOut(origin, "This JSON is not an answer of ERCOT's Public API, and was left out.");
                return null;
            case ".json":
                return JsonRows.Source(origin, text, pages, problems);
        }

        return text.LineLongerThan(limits.LineLength) is { } line
            ? throw origin
                .At(line)
                .TooLarge($"The line is longer than {limits.LineLength:N0} characters.", nameof(limits.LineLength))
            : CsvRows.Source(origin, text);
    }
}

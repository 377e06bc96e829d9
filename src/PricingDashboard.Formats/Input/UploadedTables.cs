using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Input;

/// <summary>The one way in: uploaded files, workbooks and zips of them, to the tables that they may hold.</summary>
internal static class UploadedTables
{
    /// <summary>
    /// A source for each text file and each sheet with anything on it. Zips are unpacked one file at a time, as the
    /// sources are taken.
    /// </summary>
    public static IEnumerable<TableSource> Open(IEnumerable<InputFile> files, InputLimits limits, Problems problems) =>
        new ZipExpander(limits, problems).Expand(files).SelectMany(file => Open(file, limits, problems));

    /// <summary>Whether a source that holds no known table is plainly not meant as one.</summary>
    public static bool IsNotes(TableSource source) =>
        Names.Plain(source.Name) is "readme" or "license" or "licence" or "notice" or "notes" or "reportinfo";

    private static List<TableSource> Open(InputFile file, InputLimits limits, Problems problems)
    {
        var origin = new Origin(file.Name);
        if (Names.Extension(file.Name) is ".md" or ".pdf" or ".png" or ".jpg" or ".docx" or ".html" or ".json")
        {
            problems.Warn(origin.At(), "This is not a table, and was left out.");
        }
        else if (Workbook.IsOne(file))
        {
            return new Workbook(file).Sheets(limits, problems);
        }
        else if (TextDecoder.For(file.Bytes) is { } text)
        {
            // XML is often written as one line, and is read as a stream.
            if (
                Names.Extension(file.Name) is not (".kml" or ".xml")
                && text.LineLongerThan(limits.LineLength) is { } line
            )
            {
                throw origin
                    .At(line)
                    .TooLarge($"The line is longer than {limits.LineLength:N0} characters.", nameof(limits.LineLength));
            }

            return [CsvRows.Source(origin, text)];
        }
        else
        {
            problems.Error(origin.At(), "This is not a text file, a workbook or a zip of them.");
        }

        return [];
    }
}

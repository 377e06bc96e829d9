using System.Globalization;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

/// <summary>Workbooks written as XML, for what a well-behaved writer would not write.</summary>
internal static class RawWorkbook
{
    public const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>Style 1 is [h]:mm, 2 is h:mm and 3 is a date.</summary>
    private const string Styles = $"""
        <styleSheet xmlns="{Main}"><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="164" applyNumberFormat="1"/>
        <xf numFmtId="20" applyNumberFormat="1"/><xf numFmtId="14" applyNumberFormat="1"/></cellXfs></styleSheet>
        """;

    /// <summary>A cell that starts with a bracket is XML. Rows are lines, and cells are parted by bars.</summary>
    public sealed record Sheet(string Name, string Rows, string State = "visible", string? Merged = null);

    public static InputFile Book(string settings, params Sheet[] sheets) => BookIn(Main, settings, sheets);

    public static InputFile BookIn(string space, string settings, Sheet[] sheets)
    {
        var listed = sheets.Select(
            (sheet, n) => $"<sheet name='{sheet.Name}' sheetId='{n + 1}' state='{sheet.State}' r:id='s{n}'/>"
        );
        var related = sheets.Select((_, n) => $"<Relationship Id='s{n}' Target='worksheets/sheet{n + 1}.xml'/>");
        return Zip(
            "book.xlsx",
            [
                File("[Content_Types].xml", "<Types/>"),
                File("xl/styles.xml", Styles),
                File(
                    "xl/workbook.xml",
                    $"<workbook xmlns='{space}' "
                        + $"xmlns:r='{Relations}'>{settings}<sheets>{string.Concat(listed)}</sheets></workbook>"
                ),
                File(
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                        + $"{string.Concat(related)}</Relationships>"
                ),
                .. sheets.Select((sheet, n) => File($"xl/worksheets/sheet{n + 1}.xml", Xml(sheet))),
            ]
        );
    }

    private static string Xml(Sheet sheet)
    {
        var rows = sheet.Rows.Split('\n').Select(row => $"<row>{string.Concat(row.Split('|').Select(Cell))}</row>");
        var merged = sheet.Merged is null ? "" : $"<mergeCells><mergeCell ref='{sheet.Merged}'/></mergeCells>";
        return $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(rows)}</sheetData>{merged}</worksheet>";
    }

    private static string Cell(string text) =>
        text switch
        {
            "" => "<c/>",
            ['<', ..] => text,
            _ when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) =>
                $"<c><v>{text}</v></c>",
            _ => $"<c t='inlineStr'><is><t>{text}</t></is></c>",
        };
}

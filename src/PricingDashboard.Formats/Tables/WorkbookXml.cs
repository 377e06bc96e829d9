using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace PricingDashboard.Formats.Tables;

/// <summary>What only the XML of an .xlsx file can tell, since the workbook library passes over it.</summary>
internal sealed record WorkbookXml(bool IsStrict, bool CountsFrom1904)
{
    private const int LongestMark = 8;

    /// <summary>
    /// By sheet name, then by row and column from 1, the <see cref="ErrorCells"/> that the library gives as blank or 0.
    /// </summary>
    public Dictionary<string, Dictionary<(int Row, int Column), string>> Errors { get; private init; } = [];

    public static WorkbookXml Read(byte[] workbook)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook, writable: false));
        var book = zip.GetEntry("xl/workbook.xml");
        var parts = Elements(zip.GetEntry("xl/_rels/workbook.xml.rels"), "Relationship", xml =>
                (Id: xml["Id"], Path: xml["Target"])
            )
            .ToLookup(
                part => part.Id,
                part => zip.GetEntry(part.Path is ['/', .. var rooted] ? rooted : $"xl/{part.Path}")
            );
        var sheets = Elements(book, "sheet", xml =>
            (Name: xml["name"], Id: xml.GetAttribute("id", xml.LookupNamespace("r")))
        );

        // Libraries that cannot calculate set this, and some save 0 for every formula. Excel clears it.
        var isUncalculated = IsSet(book, "calcPr", "fullCalcOnLoad");
        var isStrict = Elements(book, "workbook", xml => xml.NamespaceURI)
            .Exists(name => name.StartsWith("http://purl.oclc.org/", StringComparison.Ordinal));
        return new(isStrict, IsSet(book, "workbookPr", "date1904"))
        {
            Errors = sheets
                .DistinctBy(sheet => sheet.Id)
                .Select(sheet => (Name: sheet.Name ?? "", Part: parts[sheet.Id].FirstOrDefault()))
                .Where(sheet => sheet.Part is not null && HasFormulas(sheet.Part))
                .ToDictionary(sheet => sheet.Name, sheet => ErrorsIn(sheet.Part!, isUncalculated)),
        };
    }

    private static bool IsSet(ZipArchiveEntry? book, string element, string attribute) =>
        Elements(book, element, xml => xml[attribute]).Exists(value => value is "1" or "true");

    private static XmlReader Open(ZipArchiveEntry part) =>
        XmlReader.Create(part.Open(), new() { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true });

    private static List<T> Elements<T>(ZipArchiveEntry? part, string name, Func<XmlReader, T> read)
    {
        var found = new List<T>();
        using var xml = part is null ? null : Open(part);
        while (xml?.Read() is true)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
            {
                found.Add(read(xml));
            }
        }

        return found;
    }

    private static Dictionary<(int, int), string> ErrorsIn(ZipArchiveEntry part, bool isUncalculated)
    {
        var errors = new Dictionary<(int, int), string>();
        var row = 0;
        var column = 0;
        string? type = null;
        string? saved = null;
        var isFormula = false;
        using var xml = Open(part);
        while (xml.Read())
        {
            // A row or cell without an address follows the one before.
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    row = xml["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1;
                    column = 0;
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml["r"]
                        ?.TakeWhile(char.IsAsciiLetterUpper)
                        .Aggregate(0, (sum, letter) => (26 * sum) + letter - 'A' + 1)
                        ?? column + 1;
                    type = xml["t"];
                    saved = null;
                    isFormula = false;
                    break;
                case (XmlNodeType.Element, "f"):
                    isFormula = true;
                    break;
                case (XmlNodeType.Element, "v" or "is"):
                    saved =
                        xml.LocalName == "is" ? "text"
                        : xml.IsEmptyElement || !xml.Read() ? ""
                        : xml.Value;
                    break;
                case (XmlNodeType.EndElement, "c") when type == "e" && saved is not null:
                    errors[(row, column)] = ErrorCells.Code(saved);
                    break;
                case (XmlNodeType.EndElement, "c") when isFormula && IsUnsaved():
                    errors[(row, column)] = ErrorCells.UnsavedFormula($"{Letters(column)}{row}");
                    break;
            }
        }

        return errors;

        // A formula may rightly give empty text.
        bool IsUnsaved() => saved is null || (saved == "" && type != "str") || (saved == "0" && isUncalculated);
    }

    private static string Letters(int column) =>
        column <= 0 ? "" : Letters((column - 1) / 26) + (char)('A' + ((column - 1) % 26));

    /// <summary>Or errors. Most sheets have neither, and searching is far quicker than parsing.</summary>
    private static bool HasFormulas(ZipArchiveEntry part)
    {
        using var stream = part.Open();
        var window = new byte[1 << 16];
        int count;
        while ((count = stream.Read(window.AsSpan(LongestMark))) > 0)
        {
            var text = window.AsSpan(0, LongestMark + count);
            if (text.IndexOf(" t=\"e\""u8) >= 0 || text.IndexOf("f>"u8) >= 0)
            {
                return true;
            }

            window.AsSpan(count, LongestMark).CopyTo(window);
        }

        return false;
    }
}

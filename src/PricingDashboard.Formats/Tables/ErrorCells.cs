using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace PricingDashboard.Formats.Tables;

/// <summary>
/// A sheet's cells that hold a formula's error. The workbook library gives them as blanks, so only the sheet's XML can
/// tell.
/// </summary>
internal sealed class ErrorCells
{
    private static readonly string[] Codes =
    [
        "#N/A",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NAME?",
        "#NUM!",
        "#NULL!",
        "#SPILL!",
        "#CALC!",
        "#ERROR!",
    ];

    private readonly Dictionary<(int Row, int Column), string> cells = [];

    /// <summary>
    /// Whether a cell's text is an error, or the hashes of a column too narrow for its number, as a saved CSV file
    /// shows them too.
    /// </summary>
    public static bool IsError(string text) =>
        text is ['#', ..] && (Codes.Contains(text) || (text.Length > 2 && !text.AsSpan().ContainsAnyExcept('#')));

    /// <summary>By sheet name, for the sheets that have any.</summary>
    public static Dictionary<string, ErrorCells> Find(byte[] workbook)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook, writable: false));
        var parts = Elements(zip.GetEntry("xl/_rels/workbook.xml.rels"), "Relationship", xml =>
                (Id: xml["Id"], Path: xml["Target"])
            )
            .ToLookup(
                part => part.Id,
                part => zip.GetEntry(part.Path is ['/', .. var rooted] ? rooted : $"xl/{part.Path}")
            );
        var sheets = Elements(zip.GetEntry("xl/workbook.xml"), "sheet", xml =>
            (Name: xml["name"], Id: xml.GetAttribute("id", xml.LookupNamespace("r")))
        );
        return sheets
            .DistinctBy(sheet => sheet.Id)
            .Select(sheet => (Name: sheet.Name ?? "", Part: parts[sheet.Id].FirstOrDefault()))
            .Where(sheet => sheet.Part is not null && Holds(sheet.Part, " t=\"e\""u8))
            .ToDictionary(sheet => sheet.Name, sheet => Read(sheet.Part!));
    }

    /// <summary>Both count from 1.</summary>
    public string? At(int row, int column) => cells.GetValueOrDefault((row, column));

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

    private static ErrorCells Read(ZipArchiveEntry part)
    {
        var errors = new ErrorCells();
        var row = 0;
        var column = 0;
        var inError = false;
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
                    inError = xml["t"] == "e";
                    break;
                case (XmlNodeType.Element, "v") when inError && xml.Read():
                    errors.cells[(row, column)] = Array.Find(Codes, code => code == xml.Value) ?? Codes[^1];
                    break;
            }
        }

        return errors;
    }

    private static bool Holds(ZipArchiveEntry part, ReadOnlySpan<byte> text)
    {
        using var stream = part.Open();
        var window = new byte[1 << 16];
        int count;
        while ((count = stream.Read(window.AsSpan(text.Length))) > 0)
        {
            if (window.AsSpan(0, text.Length + count).IndexOf(text) >= 0)
            {
                return true;
            }

            window.AsSpan(count, text.Length).CopyTo(window);
        }

        return false;
    }
}

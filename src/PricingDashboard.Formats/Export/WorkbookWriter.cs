using System.Text.RegularExpressions;
using PricingDashboard.Engine;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace PricingDashboard.Formats.Export;

/// <summary>
/// Streams tables to an xlsx file, a sheet each. A table too long for a sheet goes on in the next, under the same
/// headers.
/// </summary>
public sealed partial class WorkbookWriter
{
    private const int ExcelRows = 1_048_576;
    private const int LongestGroup = 10_000;
    private const int LongestText = 32_767;
    private const int LongestSheetName = 31;

    private readonly Spreadsheet book;
    private readonly StyleId heading;
    private readonly StyleId daylightTime;
    private readonly StyleId standardTime;

    // Excel keeps this name for itself.
    private readonly HashSet<string> sheetNames = new(StringComparer.OrdinalIgnoreCase) { "History" };
    private (DateTimeOffset? Time, Cell Cell) last;

    private WorkbookWriter(Spreadsheet book)
    {
        this.book = book;
        heading = book.AddStyle(new() { Font = { Bold = true } });
        daylightTime = book.AddStyle(new() { Format = NumberFormat.Custom("yyyy-mm-dd hh:mm:ss \"CDT\"") });
        standardTime = book.AddStyle(new() { Format = NumberFormat.Custom("yyyy-mm-dd hh:mm:ss \"CST\"") });
    }

    /// <summary>Leaves the stream open. It need not seek, but must allow synchronous writes.</summary>
    public static Task WriteAsync(
        Stream output,
        IEnumerable<ExportTable> tables,
        CancellationToken cancellation = default
    ) => WriteAsync(output, tables, ExcelRows, cancellation);

    internal static async Task WriteAsync(
        Stream output,
        IEnumerable<ExportTable> tables,
        int sheetRows,
        CancellationToken cancellation
    )
    {
        await using var book = await Spreadsheet.CreateNewAsync(output, cancellationToken: cancellation);
        var writer = new WorkbookWriter(book);
        foreach (var table in tables)
        {
            await writer.WriteTableAsync(table, sheetRows, cancellation);
        }

        await book.FinishAsync(cancellation);
    }

    private static string Shortened(string text, int length) =>
        text.Length <= length ? text : text[..(length - (char.IsHighSurrogate(text[length - 2]) ? 2 : 1))] + "…";

    // A text cell is never a formula, whatever it starts with. Excel would decode "_x0041_" as "A", and XML drops a
    // bare carriage return.
    private static string Text(string text) =>
        Escape()
            .Replace(Shortened(ExportText.Printable(text), LongestText), "_x005F_")
            .Replace("\r", "_x000D_", StringComparison.Ordinal);

    private static int Width(object? value) =>
        value switch
        {
            DateTimeOffset => 24,
            string text => Math.Min(text.Length + 2, 50),
            _ => 12,
        };

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escape();

    [GeneratedRegex(@"[\\/?*:\[\]'\s]+")]
    private static partial Regex NotInSheetNames();

    private async Task WriteTableAsync(ExportTable table, int sheetRows, CancellationToken cancellation)
    {
        int? room = null;
        var cells = new List<Cell>();
        var spare = table.KeyColumns > 0 ? Math.Min(LongestGroup, sheetRows / 2) : 0;
        var before = Array.Empty<object?>();
        await foreach (var row in table.Rows.WithCancellation(cancellation))
        {
            if (
                room is null or 0
                || (room < spare && !row.Take(table.KeyColumns).SequenceEqual(before.Take(table.KeyColumns)))
            )
            {
                await StartSheetAsync(table, row, cancellation);
                room = sheetRows - 1;
            }

            cells.Clear();
            foreach (var value in row)
            {
                cells.Add(CellOf(value));
            }

            await book.AddRowAsync(cells, cancellation);
            room = room - 1;
            before = row;
        }

        if (room is null)
        {
            await StartSheetAsync(table, [], cancellation);
        }
    }

    private async Task StartSheetAsync(ExportTable table, object?[] firstRow, CancellationToken cancellation)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (i, header) in table.Headers.Index())
        {
            options.Column(i + 1).Width = Math.Max(Width(header), Width(firstRow.ElementAtOrDefault(i)));
        }

        await book.StartWorksheetAsync(SheetName(table.Name), options, cancellation);
        await book.AddRowAsync(table.Headers.Select(header => new Cell(Text(header), heading)).ToList(), cancellation);
    }

    private string SheetName(string title)
    {
        var stem = NotInSheetNames().Replace(ExportText.Printable(title), " ").Trim() is { Length: > 0 } words
            ? words
            : "Table";
        var name = Shortened(stem, LongestSheetName);
        for (var n = 2; !sheetNames.Add(name); n++)
        {
            var suffix = $" ({n})";
            name = Shortened(stem, LongestSheetName - suffix.Length) + suffix;
        }

        return name;
    }

    private Cell CellOf(object? value) =>
        value switch
        {
            null => new((string?)null),
            string text => new(Text(text)),
            double number => double.IsFinite(number) ? new(number + 0.0) : new((string?)null),
            int number => new(number),
            bool flag => new(flag),
            DateTimeOffset time => (last = time == last.Time ? last : (time, TimeCell(CentralTime.Of(time)))).Cell,
            _ => throw ExportText.NotACell(value),
        };

    // A date cell has no offset, so autumn's repeated hour is written as text that has one.
    private Cell TimeCell(DateTimeOffset central) =>
        CentralTime.Occurrences(central.DateTime) > 1
            ? new(ExportText.Time(central))
            : new(central.DateTime, central.Offset == TimeSpan.FromHours(-5) ? daylightTime : standardTime);
}

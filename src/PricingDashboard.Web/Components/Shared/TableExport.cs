using Microsoft.JSInterop;
using PricingDashboard.Formats.Export;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>Sends a page's table to the browser as a file.</summary>
public static class TableExport
{
    /// <summary>Numbers and times are the unrounded values; anything else is the text as shown.</summary>
    public static ExportTable Of<T>(string name, IReadOnlyList<TableColumn<T>> columns, IEnumerable<T> rows)
    {
        var exported = columns.SelectMany(column => column.Exported ?? [column]).ToList();
        return ExportTable.Of(
            name,
            [
                .. exported.Select(column =>
                    string.IsNullOrEmpty(column.Unit) ? column.Header : $"{column.Header} ({column.Unit})"
                ),
            ],
            rows.Select(row => exported.Select(column => Cell(column, row)).ToArray())
        );
    }

    public static async Task DownloadAsync(this IJSRuntime js, ExportTable table, ExportFormat format)
    {
        using var file = new MemoryStream();
        await Task.Run(() => table.WriteAsync(file, format));
        file.Position = 0;
        using var content = new DotNetStreamReference(file, leaveOpen: true);
        await js.InvokeVoidAsync(
            "shell.download",
            ExportText.FileName(table.Name, format),
            ExportText.ContentType(format),
            content
        );
    }

    private static object? Cell<T>(TableColumn<T> column, T row) =>
        column.Value(row) switch
        {
            DateTimeOffset time => time,
            (double or int) and var number when column.Numeric => number,
            null => null,
            _ => column.Text(row),
        };
}

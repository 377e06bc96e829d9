using System.IO.Compression;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;

namespace PricingDashboard.Formats.Export;

public enum CaseFormat
{
    Xlsx,
    Zip,
}

/// <summary>A case as the tables that read back to it.</summary>
public static class CaseExport
{
    /// <summary>Tables without rows are left out.</summary>
    public static IEnumerable<ExportTable> Tables(MarketCase source) =>
        CaseTables.Declared.Select(table => table.Export(source)).OfType<ExportTable>();

    public static string ContentType(CaseFormat format) =>
        format == CaseFormat.Zip ? "application/zip" : ExportText.ContentType(ExportFormat.Xlsx);

    public static string FileName(string title, CaseFormat format) =>
        Path.ChangeExtension(ExportText.FileName(title, ExportFormat.Xlsx), format == CaseFormat.Zip ? "zip" : "xlsx");

    /// <summary>Leaves the stream open. It need not seek, but must allow synchronous writes.</summary>
    public static async Task WriteAsync(
        Stream output,
        IEnumerable<ExportTable> tables,
        CaseFormat format,
        CancellationToken cancellation = default
    )
    {
        if (format == CaseFormat.Xlsx)
        {
            await WorkbookWriter.WriteAsync(output, tables, cancellation);
            return;
        }

        await using var zip = await ZipArchive.CreateAsync(
            output,
            ZipArchiveMode.Create,
            leaveOpen: true,
            entryNameEncoding: null,
            cancellation
        );
        foreach (var table in tables)
        {
            await using var entry = await zip.CreateEntry($"{table.Name}.csv").OpenAsync(cancellation);
            await table.WriteAsync(entry, ExportFormat.Csv, cancellation);
        }
    }
}

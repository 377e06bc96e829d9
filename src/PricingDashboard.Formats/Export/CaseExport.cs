using System.IO.Compression;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;

namespace PricingDashboard.Formats.Export;

public enum CaseFormat
{
    Xlsx,
    Zip,

    /// <summary>A zip too, of Parquet files.</summary>
    Parquet,
}

/// <summary>A case as the tables that read back to it.</summary>
public static class CaseExport
{
    /// <summary>Tables without rows are left out.</summary>
    public static IEnumerable<ExportTable> Tables(MarketCase source) =>
        CaseTables.Declared.Select(table => table.Export(source)).OfType<ExportTable>();

    /// <summary>A row at each end of the range of every unit that is not out, with a blank price.</summary>
    public static ExportTable OffersSheet(MarketCase source) =>
        ExportTable.Of(
            CaseTables.Offers.Name,
            ["resource", "mw", "price"],
            from unit in source.Resources
            where unit.Status != ResourceStatus.Out
            from mw in new[] { unit.LslMw, unit.HslMw }.Distinct()
            select new object?[] { unit.Id, mw, null }
        ) with
        {
            KeyColumns = 1,
        };

    public static string ContentType(CaseFormat format) =>
        format != CaseFormat.Xlsx ? "application/zip" : ExportText.ContentType(ExportFormat.Xlsx);

    public static string FileName(string title, CaseFormat format) =>
        Path.ChangeExtension(ExportText.FileName(title, ExportFormat.Xlsx), format != CaseFormat.Xlsx ? "zip" : "xlsx");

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
        var inner = format == CaseFormat.Parquet ? ExportFormat.Parquet : ExportFormat.Csv;
        foreach (var table in tables)
        {
            await using var entry = await zip.CreateEntry(ExportText.FileName(table.Name, inner))
                .OpenAsync(cancellation);
            await table.WriteAsync(entry, inner, cancellation);
        }
    }
}

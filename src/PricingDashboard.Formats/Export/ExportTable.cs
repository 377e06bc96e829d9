namespace PricingDashboard.Formats.Export;

public enum ExportFormat
{
    Csv,
    Xlsx,
    Parquet,
}

/// <summary>A table on its way to a file. Its rows are read once, as they are written.</summary>
/// <param name="Name">Names its sheet.</param>
/// <param name="Headers">Each with its unit.</param>
/// <param name="Rows">
/// Cells are strings, doubles, ints, bools or DateTimeOffsets. Null, and a double that is not finite, are blank.
/// </param>
public sealed record ExportTable(string Name, IReadOnlyList<string> Headers, IAsyncEnumerable<object?[]> Rows)
{
    /// <summary>
    /// Neighbouring rows that agree in this many first cells, such as the points of a curve, stay on one sheet.
    /// </summary>
    public int KeyColumns { get; init; }

    /// <summary>Of each column's cells, where that is known before the rows are read.</summary>
    internal IReadOnlyList<Type>? Types { get; init; }

    public static ExportTable Of(string name, IReadOnlyList<string> headers, IEnumerable<object?[]> rows) =>
        new(name, headers, rows.ToAsyncEnumerable());

    /// <summary>Leaves the stream open. <see cref="WorkbookWriter"/> writes several tables to one file.</summary>
    public Task WriteAsync(Stream output, ExportFormat format, CancellationToken cancellation = default) =>
        format switch
        {
            ExportFormat.Csv => CsvTableWriter.WriteAsync(output, this, cancellation),
            ExportFormat.Parquet => ParquetTableWriter.WriteAsync(output, this, cancellation),
            _ => WorkbookWriter.WriteAsync(output, [this], cancellation),
        };
}

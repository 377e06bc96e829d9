namespace PricingDashboard.Formats.Export;

public enum ExportFormat
{
    Csv,
    Xlsx,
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

    public static ExportTable Of(string name, IReadOnlyList<string> headers, IEnumerable<object?[]> rows) =>
        new(name, headers, rows.ToAsyncEnumerable());

    /// <summary>Leaves the stream open. <see cref="WorkbookWriter"/> writes several tables to one file.</summary>
    public Task WriteAsync(Stream output, ExportFormat format, CancellationToken cancellation = default) =>
        format == ExportFormat.Csv
            ? CsvTableWriter.WriteAsync(output, this, cancellation)
            : WorkbookWriter.WriteAsync(output, [this], cancellation);
}

using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace PricingDashboard.Formats.Export;

/// <summary>A table as Parquet, one row group at a time. Times are instants in UTC, and a blank is a null.</summary>
internal static class ParquetTableWriter
{
    private const int RowsPerGroup = 65_536;

    public static async Task WriteAsync(Stream output, ExportTable table, CancellationToken cancellation)
    {
        await using var groups = table.Rows.Chunk(RowsPerGroup).GetAsyncEnumerator(cancellation);
        var more = await groups.MoveNextAsync();
        Type[] types =
        [
            .. table.Headers.Select(
                (_, i) => TypeOf(table.Types?[i], (more ? groups.Current : []).Select(row => row[i]))
            ),
        ];
        DataField[] fields = [.. Distinct(table.Headers).Zip(types, FieldOf)];
        await using var writer = await ParquetWriter.CreateAsync(new(fields), output, cancellationToken: cancellation);
        for (; more; more = await groups.MoveNextAsync())
        {
            using var group = writer.CreateRowGroup();
            foreach (var (i, field) in fields.Index())
            {
                await WriteAsync(group, field, types[i], Array.ConvertAll(groups.Current, row => row[i]));
            }
        }
    }

    /// <summary>That of its first cells, else the declared one. A column of mixed kinds is text.</summary>
    private static Type TypeOf(Type? declared, IEnumerable<object?> cells) =>
        cells.OfType<object>().Select(cell => cell.GetType()).Distinct().ToList() switch
        {
            [] => declared ?? typeof(string),
            [var only] => only,
            var several when several.TrueForAll(type => type == typeof(int) || type == typeof(double)) =>
                typeof(double),
            _ => typeof(string),
        };

    private static IEnumerable<string> Distinct(IReadOnlyList<string> headers) =>
        headers.Select(
            (header, i) => header.Length == 0 || headers.Take(i).Contains(header) ? $"{header} {i + 1}" : header
        );

    private static DataField FieldOf(string name, Type type) =>
        type == typeof(DateTimeOffset)
            ? new DateTimeDataField(
                name,
                DateTimeFormat.Timestamp,
                isAdjustedToUTC: true,
                DateTimeTimeUnit.Micros,
                isNullable: true
            )
            : new DataField(
                name,
                type == typeof(double) || type == typeof(int) || type == typeof(bool) ? type : typeof(string),
                isNullable: true
            );

    private static async Task WriteAsync(ParquetRowGroupWriter group, DataField field, Type type, object?[] cells)
    {
        if (type == typeof(double))
        {
            await group.WriteAsync<double>(field, Array.ConvertAll(cells, Number).AsMemory());
        }
        else if (type == typeof(int))
        {
            await group.WriteAsync<int>(field, Array.ConvertAll(cells, cell => (int?)cell).AsMemory());
        }
        else if (type == typeof(bool))
        {
            await group.WriteAsync<bool>(field, Array.ConvertAll(cells, cell => (bool?)cell).AsMemory());
        }
        else if (type == typeof(DateTimeOffset))
        {
            await group.WriteAsync<DateTime>(
                field,
                Array.ConvertAll(cells, cell => ((DateTimeOffset?)cell)?.UtcDateTime).AsMemory()
            );
        }
        else
        {
            await group.WriteAsync(field, Array.ConvertAll(cells, Text));
        }
    }

    private static double? Number(object? cell) =>
        cell is not null
        && Convert.ToDouble(cell, CultureInfo.InvariantCulture) is var number
        && double.IsFinite(number)
            ? number
            : null;

    private static string? Text(object? cell) =>
        cell switch
        {
            null => null,
            double number => Number(number)?.ToString(CultureInfo.InvariantCulture),
            DateTimeOffset time => ExportText.Time(time),
            _ => ExportText.Printable(Convert.ToString(cell, CultureInfo.InvariantCulture)!),
        };
}

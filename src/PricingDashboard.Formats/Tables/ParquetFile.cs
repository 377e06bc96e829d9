using Parquet;
using Parquet.Schema;
using PricingDashboard.Engine;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>A Parquet file as rows of text, one row group at a time.</summary>
internal sealed class ParquetFile(InputFile file, ParquetStream stream)
{
    private const string Damaged = "The Parquet file is damaged, encrypted or cut short. Write it again, or as CSV.";

    /// <summary>What a cell costs in memory while its row group is read, however well it is packed.</summary>
    private const int BytesPerCell = 8;

    private (int Group, string[][] Columns)? last;

    public static bool IsOne(InputFile file) =>
        file.Bytes.AsSpan().StartsWith("PAR1"u8) || Names.Extension(file.Name) is ".parquet" or ".pq";

    /// <summary>Null where it cannot be opened, and reported.</summary>
    public static TableSource? Source(InputFile file, InputLimits limits, Problems problems)
    {
        var origin = new Origin(file.Name);
        try
        {
            return new ParquetFile(file, new(file.Bytes)).Open(origin, limits);
        }
        catch (InputException refusal) when (!refusal.TooLarge)
        {
            problems.Error(origin.At(), Damaged);
            return null;
        }
    }

    /// <summary>The values of a plain column or of lists. A structure or map has several, and is not read.</summary>
    private static DataField? LeafOf(Parquet.Schema.Field column) =>
        column is ListField list ? LeafOf(list.Item) : column as DataField;

    private static void CheckSize(Parquet.Meta.FileMetaData facts, Origin origin, InputLimits limits)
    {
        var chunks = facts.RowGroups.SelectMany(group => group.Columns).Select(chunk => chunk.MetaData!);
        var bytes = chunks.Sum(chunk =>
            Math.Max((double)chunk.TotalUncompressedSize, (double)chunk.NumValues * BytesPerCell)
        );
        if (facts.RowGroups.Sum(group => (double)group.NumRows) > limits.RowsPerTable)
        {
            throw origin
                .At()
                .TooLarge($"The table has more than {limits.RowsPerTable:N0} rows.", nameof(limits.RowsPerTable));
        }

        if (bytes > limits.UnpackedBytes)
        {
            throw origin
                .At()
                .TooLarge(
                    $"The file unpacks to more than {limits.UnpackedBytes:N0} bytes.",
                    nameof(limits.UnpackedBytes)
                );
        }
    }

    private TableSource Open(Origin origin, InputLimits limits)
    {
        // The bytes are in memory, so nothing here really waits, and the reader holds nothing to release.
        var reader = Guarded(() =>
        {
            ParquetFooter.Check(file.Bytes);
            return ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();
        });
        var columns = Guarded(() =>
        {
            CheckSize(reader.Metadata!, origin, limits);

            // pandas keeps an unnamed index in a column of its own.
            return reader
                .Schema.Fields.Where(column => LeafOf(column) is not null)
                .Where(column =>
                    !column.Name.StartsWith("__index_level_", StringComparison.Ordinal) || column is DateTimeDataField
                )
                .ToArray();
        });
        var header = Array.ConvertAll(columns, column =>
            column.Name.StartsWith("__index", StringComparison.Ordinal) ? "time" : column.Name.Trim()
        );
        DataField[] leaves = [.. columns.Select(LeafOf).OfType<DataField>()];
        return new(origin, [() => new RecordSource(header, Records(reader, leaves))]) { HasOwnHeader = true };
    }

    private IEnumerable<string[]> Records(ParquetReader reader, DataField[] leaves)
    {
        for (var group = 0; group < reader.RowGroupCount && leaves.Length > 0; group++)
        {
            // Looking for the table and reading it both start at the first group.
            var columns = last?.Group == group ? last.Value.Columns : Guarded(() => ReadGroup(reader, group, leaves));
            last = (group, columns);
            for (var row = 0; row < columns[0].Length; row++)
            {
                var cells = new string[columns.Length];
                for (var i = 0; i < cells.Length; i++)
                {
                    cells[i] = columns[i][row];
                }

                yield return cells;
            }
        }

        last = null;
    }

    private static string[][] ReadGroup(ParquetReader reader, int group, DataField[] leaves)
    {
        using var rows = reader.OpenRowGroupReader(group);
        var columns = Array.ConvertAll(leaves, leaf => ParquetColumn.Read(rows, leaf));
        return Array.TrueForAll(columns, cells => cells.Length == rows.RowCount)
            ? columns
            : throw new InvalidDataException();
    }

    /// <summary>The library meets a damaged file with exceptions of many kinds, and trusts the sizes in it.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            stream.Begin();
            return read();
        }
        catch (Exception e) when (e is not InputException)
        {
            throw new InputException(new Origin(file.Name).At().Problem(Damaged));
        }
    }
}

using System.Globalization;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace PricingDashboard.Formats.Tables;

/// <summary>One column of a Parquet row group, as the text that a CSV file would hold.</summary>
internal static class ParquetColumn
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string[] Read(ParquetRowGroupReader rows, DataField field)
    {
        // A column of nothing but nulls has no type of its own.
        if (field.SchemaElement?.LogicalType?.UNKNOWN is not null && field.MaxRepetitionLevel == 0)
        {
            return [.. Enumerable.Repeat("", (int)rows.RowCount)];
        }

        using var data = rows.ReadRawColumnDataBaseAsync(field).AsTask().GetAwaiter().GetResult();
        return data switch
        {
            RawColumnData<ReadOnlyMemory<char>> texts => Cells(texts, field, Shared()),
            RawColumnData<double> numbers => Cells(numbers, field, n => double.IsNaN(n) ? "" : n.ToString(Invariant)),
            RawColumnData<float> numbers => Cells(numbers, field, n => float.IsNaN(n) ? "" : n.ToString(Invariant)),
            RawColumnData<DateTime> times => Cells(times, field, Clock(field)),
            RawColumnData<long> numbers => Cells(numbers, field, n => Whole(n, field)),
            RawColumnData<int> numbers => Cells(numbers, field, n => Whole(n, field)),
            RawColumnData<short> numbers => Cells(numbers, field, Plain),
            RawColumnData<sbyte> numbers => Cells(numbers, field, Plain),
            RawColumnData<ulong> numbers => Cells(numbers, field, Plain),
            RawColumnData<uint> numbers => Cells(numbers, field, Plain),
            RawColumnData<ushort> numbers => Cells(numbers, field, Plain),
            RawColumnData<byte> numbers => Cells(numbers, field, Plain),
            RawColumnData<decimal> numbers => Cells(numbers, field, Plain),
            RawColumnData<bool> flags => Cells(flags, field, flag => flag ? "true" : "false"),
            RawColumnData<ReadOnlyMemory<byte>> bytes => Cells(bytes, field, text =>
                System.Text.Encoding.UTF8.GetString(text.Span).Trim()
            ),

            // Refused only if the column is read.
            _ => [.. Enumerable.Repeat("#VALUE!", (int)rows.RowCount)],
        };
    }

    private static string Plain<T>(T number)
        where T : IFormattable => number.ToString(null, Invariant);

    private static string Whole(long number, DataField field) =>
        (field as TimeDataField)?.Precision switch
        {
            null => Plain(number),
            TimeUnitPrecision.Millis => TimeParser.Span(TimeSpan.FromMilliseconds(number)),
            TimeUnitPrecision.Micros => TimeParser.Span(TimeSpan.FromMicroseconds(number)),
            _ => TimeParser.Span(TimeSpan.FromMicroseconds(number / 1000)),
        };

    /// <summary>A time with a zone is stored as UTC. One without is a clock's reading, and so Central.</summary>
    private static Func<DateTime, string> Clock(DataField field)
    {
        var isUtc =
            field is DateTimeDataField { DateTimeFormat: not DateTimeFormat.Date } stamp
            && (stamp.DateTimeFormat != DateTimeFormat.Timestamp || stamp.IsAdjustedToUTC);
        var format = isUtc ? "yyyy-MM-dd HH:mm:ss.FFF'Z'" : "yyyy-MM-dd HH:mm:ss.FFF";
        var texts = new Dictionary<DateTime, string>();
        return time => texts.TryGetValue(time, out var text) ? text : texts[time] = time.ToString(format, Invariant);
    }

    /// <summary>Names repeat in millions of rows, so equal ones share a string.</summary>
    private static Func<ReadOnlyMemory<char>, string> Shared()
    {
        var known = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
        return letters =>
        {
            if (!known.TryGetValue(letters.Span.Trim(), out var text))
            {
                known.Set.Add(text = letters.Span.Trim().ToString());
            }

            return text;
        };
    }

    /// <summary>A list, however deep, becomes its values between one pair of brackets.</summary>
    private static string[] Cells<T>(RawColumnData<T> data, DataField field, Func<T, string> text)
        where T : struct
    {
        var cells = new string[field.MaxDefinitionLevel > 0 ? data.DefinitionLevels.Length : data.Values.Length];
        var taken = 0;
        for (var i = 0; i < cells.Length; i++)
        {
            var isGiven = field.MaxDefinitionLevel == 0 || data.DefinitionLevels[i] == field.MaxDefinitionLevel;
            cells[i] = isGiven ? text(data.Values[taken++]) : "";
        }

        return field.MaxRepetitionLevel == 0 ? cells : Lists(cells, data.RepetitionLevels);
    }

    private static string[] Lists(string[] values, ReadOnlySpan<int> repetition)
    {
        var lists = new List<string>();
        var start = 0;
        for (var i = 1; i <= values.Length; i++)
        {
            if (i == values.Length || repetition[i] == 0)
            {
                lists.Add($"[{string.Join(", ", values, start, i - start)}]");
                start = i;
            }
        }

        return [.. lists];
    }
}

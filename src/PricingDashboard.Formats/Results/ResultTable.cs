using System.Text.Json;
using PricingDashboard.Engine;
using PricingDashboard.Formats.Export;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Results;

/// <summary>Where a table stands in the JSON of a result.</summary>
public enum JsonPlace
{
    /// <summary>An array in each interval.</summary>
    List,

    /// <summary>An object in each interval, for a table with at most one row to an interval.</summary>
    OneRow,

    /// <summary>Its columns are the interval's own members.</summary>
    Interval,

    /// <summary>An array in each row of the table that nests it.</summary>
    Nested,

    /// <summary>An array beside the intervals.</summary>
    Run,

    /// <summary>Nowhere: a table of the whole run that is only downloaded.</summary>
    None,
}

/// <summary>A table whose rows stand as an array within each row of another.</summary>
public sealed record NestedTable(string Name, string Meaning, ResultTable Table, WhenMissing Missing);

/// <summary>One table of a run's results. <see cref="ResultTables"/> declares them all.</summary>
public abstract class ResultTable(string name, string title, string meaning)
{
    /// <summary>As an export's <c>table</c> parameter spells it.</summary>
    public string Name => name;

    /// <summary>In the download menu.</summary>
    public string Title => title;

    public string Meaning => meaning;
    public JsonPlace Place { get; init; }

    public string JsonName
    {
        get => field ?? JsonNamingPolicy.CamelCase.ConvertName(PascalName);
        init;
    }

    /// <summary>The name of a row's schema in the OpenAPI document.</summary>
    public string SchemaName
    {
        get => field ?? $"{PascalName}Row";
        init;
    }

    /// <summary>The markets that have it. Others leave it out of the download menu and the pages.</summary>
    public Func<MarketDesign, bool> AppliesTo { get; init; } = _ => true;

    /// <summary>Absent leaves it out of the JSON of other markets. Null stands for a single row not there.</summary>
    public WhenMissing Missing { get; init; }

    /// <summary>Whether <see cref="ResultDetail.Summary"/> leaves it out.</summary>
    public bool IsDetail { get; init; }

    /// <summary>Gives an interval's rows a tab of this title on the run's page, if no view of its own does.</summary>
    public string? Tab { get; init; }

    public abstract IReadOnlyList<ResultColumn> Columns { get; }
    public abstract IReadOnlyList<NestedTable> Nested { get; }

    /// <summary>An export's. The rows of an interval start with its time.</summary>
    public IReadOnlyList<string> Headers =>
        [.. StartsWithTime ? ["time"] : Array.Empty<string>(), .. Columns.Select(column => column.ExportName)];

    private protected bool StartsWithTime => Place is not (JsonPlace.Interval or JsonPlace.Run or JsonPlace.None);

    private string PascalName =>
        string.Concat(name.Split('_').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    /// <summary>An interval's rows, each with a value for every column.</summary>
    public abstract IEnumerable<object?[]> Values(ResultInterval interval);

    /// <summary>The whole run, with one interval in memory at a time.</summary>
    public abstract ExportTable Export(ResultRun run);

    internal bool IsInJson(MarketDesign design, ResultDetail detail) =>
        (detail == ResultDetail.Full || !IsDetail) && (Missing != WhenMissing.Absent || AppliesTo(design));

    internal abstract void Write(ResultWriter writer, ResultInterval interval);

    internal abstract Task WriteAsync(ResultWriter writer, ResultRun run, CancellationToken cancellation);
}

/// <summary>A table with the way in which its rows are read. Its columns are declared in a chain.</summary>
public sealed class ResultTable<TRow> : ResultTable
{
    private readonly Func<ResultInterval, IEnumerable<TRow>> rowsOf = _ => [];
    private readonly Func<ResultRun, IAsyncEnumerable<IEnumerable<TRow>>>? batchesOf;
    private readonly List<ResultColumn<TRow>> columns = [];
    private readonly List<NestedTable> nested = [];

    // Typed, so that the millions of cells in a large result are never boxed.
    private Action<ResultWriter, TRow>[] members = [];

    /// <summary>A table with rows in each interval.</summary>
    internal ResultTable(string name, string title, string meaning, Func<ResultInterval, IEnumerable<TRow>> rows)
        : base(name, title, meaning) => rowsOf = rows;

    /// <summary>A table of the run as a whole, which gives its rows a batch at a time.</summary>
    internal ResultTable(
        string name,
        string title,
        string meaning,
        Func<ResultRun, IAsyncEnumerable<IEnumerable<TRow>>> batches
    )
        : base(name, title, meaning)
    {
        batchesOf = batches;
        Place = JsonPlace.Run;
    }

    public override IReadOnlyList<ResultColumn<TRow>> Columns => columns;
    public override IReadOnlyList<NestedTable> Nested => nested;

    public override IEnumerable<object?[]> Values(ResultInterval interval) =>
        rowsOf(interval).Select(row => columns.Select(column => column.Value(row)).ToArray());

    public override ExportTable Export(ResultRun run) =>
        new(
            Name,
            Headers,
            batchesOf is null
                ? run.Intervals.SelectMany(result => Cells(rowsOf(new(run.Market, result)), result.Summary.Time))
                : batchesOf(run).SelectMany(batch => Cells(batch, null))
        )
        {
            Types =
            [
                .. StartsWithTime ? [typeof(DateTimeOffset)] : Type.EmptyTypes,
                .. columns.Select(column => column.Type),
            ],
        };

    internal ResultTable<TRow> Number(
        string name,
        string unit,
        string meaning,
        Func<TRow, double?> value,
        Heading? heading = null,
        WhenMissing missing = WhenMissing.Never,
        string? exportName = null
    )
    {
        var key = JsonEncodedText.Encode(name);
        var column = new ResultColumn<TRow>(name, typeof(double), meaning, Boxed)
        {
            Unit = unit,
            Heading = heading,
            Missing = missing,
        };
        return With(exportName is null ? column : column with { ExportName = exportName }, (writer, row) =>
            writer.Number(key, value(row), missing)
        );

        // Boxing a nullable is several times slower than boxing its value.
        object? Boxed(TRow row) => value(row) is double number ? (object)number : null;
    }

    internal ResultTable<TRow> Text(
        string name,
        string meaning,
        Func<TRow, string?> value,
        Heading? heading = null,
        WhenMissing missing = WhenMissing.Never,
        bool inJson = true
    )
    {
        var key = JsonEncodedText.Encode(name);
        return With(
            new(name, typeof(string), meaning, value)
            {
                Heading = heading,
                Missing = missing,
                IsInJson = inJson,
            },
            (writer, row) => writer.Text(key, value(row), missing)
        );
    }

    /// <summary>Text that is repeated so often that the JSON has it ready encoded.</summary>
    internal ResultTable<TRow> Id(
        string name,
        string meaning,
        Func<TRow, string> value,
        Func<TRow, JsonEncodedText> encoded
    )
    {
        var key = JsonEncodedText.Encode(name);
        return With(new(name, typeof(string), meaning, value), (writer, row) =>
            writer.Json.WriteString(key, encoded(row))
        );
    }

    internal ResultTable<TRow> Flag(
        string name,
        string meaning,
        Func<TRow, bool?> value,
        Heading? heading = null,
        WhenMissing missing = WhenMissing.Never
    )
    {
        var key = JsonEncodedText.Encode(name);
        return With(
            new(name, typeof(bool), meaning, row => value(row)) { Heading = heading, Missing = missing },
            (writer, row) => writer.Flag(key, value(row), missing)
        );
    }

    internal ResultTable<TRow> Integer(string name, string meaning, Func<TRow, int> value, Heading? heading = null)
    {
        var key = JsonEncodedText.Encode(name);
        return With(new(name, typeof(int), meaning, row => value(row)) { Heading = heading }, (writer, row) =>
            writer.Json.WriteNumber(key, value(row))
        );
    }

    internal ResultTable<TRow> Time(string name, string meaning, Func<TRow, DateTimeOffset> value)
    {
        var key = JsonEncodedText.Encode(name);
        return With(new(name, typeof(DateTimeOffset), meaning, row => value(row)), (writer, row) =>
            writer.Time(key, value(row))
        );
    }

    internal ResultTable<TRow> Choice<T>(string name, string meaning, Func<TRow, T> value, Heading? heading = null)
        where T : struct, Enum
    {
        var key = JsonEncodedText.Encode(name);
        return With(new(name, typeof(T), meaning, row => value(row)) { Heading = heading }, (writer, row) =>
            writer.Json.WriteString(key, ResultWriter.Word(value(row)))
        );
    }

    /// <summary>Columns that follow from a list, such as the price's adders.</summary>
    internal ResultTable<TRow> ForEach<T>(IEnumerable<T> items, Func<ResultTable<TRow>, T, ResultTable<TRow>> add) =>
        items.Aggregate(this, add);

    /// <summary>Puts another table's rows within each of this one's in the JSON.</summary>
    internal ResultTable<TRow> Nest<T>(
        string name,
        string meaning,
        ResultTable<T> table,
        Func<TRow, IEnumerable<T>> rows,
        WhenMissing missing = WhenMissing.Never
    )
    {
        var key = JsonEncodedText.Encode(name);
        nested.Add(new(name, meaning, table, missing));
        members = [.. members, Write];
        return this;

        void Write(ResultWriter writer, TRow row)
        {
            var own = rows(row);
            if (missing != WhenMissing.Absent || own.Any())
            {
                writer.Json.WriteStartArray(key);
                table.WriteRows(writer, own);
                writer.Json.WriteEndArray();
            }
        }
    }

    internal override void Write(ResultWriter writer, ResultInterval interval)
    {
        var json = writer.Json;
        var rows = rowsOf(interval);
        switch (Place)
        {
            case JsonPlace.Interval:
                WriteMembers(writer, rows.Single());
                break;
            case JsonPlace.OneRow when !rows.Any():
                json.WriteNull(JsonName);
                break;
            case JsonPlace.OneRow:
                json.WriteStartObject(JsonName);
                WriteMembers(writer, rows.Single());
                json.WriteEndObject();
                break;
            default:
                json.WriteStartArray(JsonName);
                WriteRows(writer, rows);
                json.WriteEndArray();
                break;
        }
    }

    internal override async Task WriteAsync(ResultWriter writer, ResultRun run, CancellationToken cancellation)
    {
        writer.Json.WriteStartArray(JsonName);
        await foreach (var batch in batchesOf!(run).WithCancellation(cancellation))
        {
            WriteRows(writer, batch);
            await writer.SendBatchAsync(cancellation);
        }

        writer.Json.WriteEndArray();
    }

    private static Func<TRow, object?> CellOf(ResultColumn<TRow> column) =>
        column.Type.IsEnum ? row => ResultWriter.Word((Enum)column.Value(row)!) : column.Value;

    private ResultTable<TRow> With(ResultColumn<TRow> column, Action<ResultWriter, TRow> write)
    {
        columns.Add(column);
        members = column.IsInJson ? [.. members, write] : members;
        return this;
    }

    private void WriteRows(ResultWriter writer, IEnumerable<TRow> rows)
    {
        foreach (var row in rows)
        {
            writer.Json.WriteStartObject();
            WriteMembers(writer, row);
            writer.Json.WriteEndObject();
        }
    }

    private void WriteMembers(ResultWriter writer, TRow row)
    {
        foreach (var write in members)
        {
            write(writer, row);
        }
    }

    private IEnumerable<object?[]> Cells(IEnumerable<TRow> rows, object? time)
    {
        var first = StartsWithTime ? 1 : 0;
        var values = columns.Select(CellOf).ToArray();
        foreach (var row in rows)
        {
            var cells = new object?[first + values.Length];
            cells[0] = time;
            for (var i = 0; i < values.Length; i++)
            {
                cells[first + i] = values[i](row);
            }

            yield return cells;
        }
    }
}

using System.Text.Json;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Export;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>Something done with any case table that needs its own kind of row, such as showing it.</summary>
public interface ICaseTableVisitor<out TResult>
{
    TResult Visit<TRow>(CaseTable<TRow> table);
}

/// <summary>
/// One table of a case. It drives reading, the case's download, the template and the case's page.
/// <see cref="CaseTables.Declared"/> lists them all.
/// </summary>
public abstract class CaseTable(string name)
{
    public string Name => name;

    /// <summary>Of its tab on the case's page; null for none.</summary>
    public string? Title { get; init; }

    /// <summary>The columns that say what a row is about. They come first, and keep such rows on one sheet.</summary>
    public IReadOnlyList<string> Key { get; init; } = [];

    internal string[] Aliases { get; init; } = [];

    /// <summary>Made once, since readers tell tables apart by it.</summary>
    internal TableSchema Schema => LazyInitializer.EnsureInitialized(ref field, NewSchema);

    internal Action<Table, CaseDraft> Read { get; init; } =
        (_, _) => throw new InvalidOperationException($"The {name} table has no reader.");

    /// <summary>The cases whose download has it, if it has rows.</summary>
    internal Func<MarketCase, bool> IsWritten { get; init; } = _ => true;

    internal bool IsKnownOnlyByName { get; init; }
    internal bool IsInTemplate { get; init; } = true;

    internal abstract IEnumerable<Column> FileColumns { get; }
    internal abstract IEnumerable<Column> TemplateColumns { get; }

    public abstract TResult Accept<TResult>(ICaseTableVisitor<TResult> visitor);

    /// <summary>Null where the case's download has no such table.</summary>
    internal abstract ExportTable? Export(MarketCase source);

    private TableSchema NewSchema() => new(name, Aliases, [.. FileColumns]) { IsKnownOnlyByName = IsKnownOnlyByName };
}

/// <summary>A case table with its rows and columns.</summary>
public sealed class CaseTable<TRow> : CaseTable
{
    private readonly Func<MarketCase, IEnumerable<TRow>> rowsOf;

    internal CaseTable(string name, Func<MarketCase, IEnumerable<TRow>> rows, CaseColumns<TRow> columns)
        : base(name)
    {
        rowsOf = rows;

        // Any table with a time takes the mark of autumn's repeated hour. A download has offsets instead.
        Columns = columns.Exists(column => column.Name == CommonColumns.Time.Name)
            ? [.. columns, new(CommonColumns.RepeatedHour, typeof(bool))]
            : columns;
    }

    public IReadOnlyList<CaseColumn<TRow>> Columns { get; }

    internal override IEnumerable<Column> FileColumns => Columns.Select(column => column.Column);

    internal override IEnumerable<Column> TemplateColumns =>
        Columns.Where(column => column.IsInTemplate).Select(column => column.Column);

    public IEnumerable<TRow> Rows(MarketCase source) => rowsOf(source);

    public override TResult Accept<TResult>(ICaseTableVisitor<TResult> visitor) => visitor.Visit(this);

    /// <summary>
    /// Gives a function that sets a record, new or not, from the file's current row. A blank cell leaves what the
    /// record had, and is reported if the record needs it.
    /// </summary>
    internal Func<TRow, bool, TRow> Reader(Table table, CaseDraft draft)
    {
        var cells = Columns
            .Where(column => column.Read is not null)
            .Select(column => (Read: column.Read!, Cell: table[column.Name], column.Column.Need))
            .Where(column => column.Cell.InHeader || column.Need != Need.Optional)
            .ToArray();
        return (record, isNew) =>
        {
            foreach (var (read, cell, need) in cells)
            {
                cell.RequiredIf(need == Need.Always || (isNew && need == Need.NewRows));
                record = read(record, cell, draft);
            }

            return record;
        };
    }

    internal override ExportTable? Export(MarketCase source)
    {
        if (!IsWritten(source) || !Rows(source).Any())
        {
            return null;
        }

        var written = Key.Select(name => Columns.Single(column => column.Name == name))
            .Union(Columns.Where(column => column.Member is not null && column.IsWritten(source)))
            .ToArray();
        var headers = Array.ConvertAll(written, column => column.Name);
        var rows = Rows(source).Select(row => Array.ConvertAll(written, column => Cell(column.Value(source, row))));
        return ExportTable.Of(Name, headers, rows) with { KeyColumns = Key.Count };
    }

    private static object? Cell(object? value) =>
        value switch
        {
            ResourceStatus status => status.Code(),
            AncillaryService service => service.Code(),
            Enum choice => JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString()),
            _ => value,
        };
}

using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>A table that has been recognised, with the row of its header.</summary>
internal sealed record FoundTable(
    Origin Origin,
    TableSchema Schema,
    Func<IRowSource> Open,
    int HeaderRow,
    IReadOnlyList<Column> Columns
);

/// <summary>Works out which table a source holds, how it is delimited and where its header is.</summary>
internal static class TableFinder
{
    public const int RowsSearched = 30;

    private const int WidestHeader = 1000;

    /// <summary>
    /// By the source's name, else by the row that names the most columns of one table. Null where nothing fits.
    /// </summary>
    public static FoundTable? Find(TableSource source, IReadOnlyList<TableSchema> schemas)
    {
        var named = schemas.FirstOrDefault(schema => schema.IsCalled(source.Name));
        var candidates = named is null ? schemas : [named];
        FoundTable? best = null;
        foreach (var (open, rows) in FirstRows(source))
        {
            foreach (var schema in candidates)
            {
                Column[] columns = [.. rows.Cells.Take(WidestHeader).Select(schema.Match).OfType<Column>().Distinct()];
                if (
                    columns.Length > (best?.Columns.Count ?? 0)
                    && (named is not null || Identifies(schema, columns, rows.Cells))
                )
                {
                    best = new(source.Origin, schema, open, rows.Row, columns);
                }
            }
        }

        return best;
    }

    /// <summary>Stands on each row that may be the header, under each reading of the source.</summary>
    public static IEnumerable<(Func<IRowSource> Open, IRowSource Rows)> FirstRows(TableSource source)
    {
        foreach (var open in source.Readings)
        {
            using var rows = open();
            for (var searched = 0; searched < (source.HasOwnHeader ? 1 : RowsSearched) && rows.Next(); searched++)
            {
                yield return (open, rows);
            }
        }
    }

    private static bool Identifies(TableSchema schema, Column[] columns, IReadOnlyList<string> header) =>
        !schema.IsKnownOnlyByName
        && columns.Length >= 2
        && (schema.Columns.Any(column => column.Need == Need.Always) || !columns.All(HourEndingColumns.IsOfTime))
        && 2 * columns.Length >= header.Count(cell => cell.Length > 0)
        && schema.Columns.All(column => column.Need != Need.Always || HourEndingColumns.Supply(columns, column));
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>
/// A case table's columns, declared in a chain. Each says how to get its value from a row and, where a row of the file
/// is one record, how to set it.
/// </summary>
internal sealed class CaseColumns<TRow> : List<CaseColumn<TRow>>
{
    public static CaseColumn<TRow> Of<T>(Column column, Func<TRow, T> get, Heading? heading) =>
        new(column, Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) { Heading = heading, Member = row => get(row) };

    /// <summary>A column that the table's own reader takes: an id, or part of a curve or series.</summary>
    public CaseColumns<TRow> Part<T>(Column column, Func<TRow, T> get, Heading? heading = null) =>
        With(Of(column, get, heading));

    /// <summary>The same for a position in the case, which a file gives as an id.</summary>
    public CaseColumns<TRow> Reference(
        Column column,
        Func<TRow, int?> get,
        Func<MarketCase, int, string> idAt,
        Heading heading
    ) => With(Referring(column, get, idAt, heading));

    public CaseColumns<TRow> Text(
        Column column,
        Func<TRow, string?> get,
        Func<TRow, string, TRow> set,
        Heading heading
    ) =>
        With(Of(column, get, heading) with { Read = (row, cell, _) => cell.Text() is { } text ? set(row, text) : row });

    public CaseColumns<TRow> Number(
        Column column,
        Func<TRow, double?> get,
        Func<TRow, double, TRow> set,
        Heading heading,
        double min = double.NegativeInfinity,
        double max = double.PositiveInfinity
    ) => Parsed(Of(column, get, heading), (cell, _) => cell.Number(min, max), set);

    public CaseColumns<TRow> Flag(Column column, Func<TRow, bool> get, Func<TRow, bool, TRow> set, Heading heading) =>
        Parsed(Of(column, get, heading), (cell, _) => cell.Flag(), set);

    public CaseColumns<TRow> Choice<T>(Column column, Func<TRow, T> get, Func<TRow, T, TRow> set, Heading heading)
        where T : struct, Enum => Parsed(Of(column, get, heading), (cell, _) => cell.Choice<T>(), set);

    public CaseColumns<TRow> Bus(Column column, Func<TRow, int> get, Func<TRow, int, TRow> set, Heading heading) =>
        Parsed(
            Referring(column, row => get(row), CommonColumns.BusAt, heading),
            (cell, draft) => ImpliedBuses.Refer(draft, cell, cell.Table),
            set
        );

    public CaseColumns<TRow> With(CaseColumn<TRow> column)
    {
        Add(column);
        return this;
    }

    private static CaseColumn<TRow> Referring(
        Column column,
        Func<TRow, int?> get,
        Func<MarketCase, int, string> idAt,
        Heading heading
    ) => Of(column, get, heading) with { Type = typeof(string), IdAt = idAt };

    private CaseColumns<TRow> Parsed<T>(
        CaseColumn<TRow> column,
        Func<Field, CaseDraft, T?> parse,
        Func<TRow, T, TRow> set
    )
        where T : struct =>
        With(column with { Read = (row, cell, draft) => parse(cell, draft) is T value ? set(row, value) : row });
}

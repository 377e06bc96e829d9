using System.Globalization;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Results;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>A page's columns from those that Formats declares for results and cases.</summary>
internal static class DeclaredColumns
{
    /// <summary>Adds each column of a result table that has a heading, and that the design, if given, has.</summary>
    public static TableColumns<T> Declared<T, TRow>(
        this TableColumns<T> columns,
        ResultTable<TRow> table,
        Func<T, TRow> rowOf,
        MarketDesign? design = null
    )
    {
        foreach (var column in table.Columns.Where(column => IsShown(column, design)))
        {
            columns.Declared(column.Heading!, column.Type, column.Unit, row => column.Value(rowOf(row)));
        }

        return columns;
    }

    /// <summary>The columns for the rows that <see cref="ResultTable.Values"/> gives.</summary>
    public static TableColumns<object?[]> Of(ResultTable table, MarketDesign design)
    {
        var columns = new TableColumns<object?[]>();
        foreach (var (position, column) in table.Columns.Index().Where(column => IsShown(column.Item, design)))
        {
            columns.Declared(column.Heading!, column.Type, column.Unit, row => row[position]);
        }

        return columns;
    }

    public static TableColumns<T> Declared<T>(
        this TableColumns<T> columns,
        Heading heading,
        Type type,
        string unit,
        Func<T, object?> value
    )
    {
        if (type == typeof(DateTimeOffset))
        {
            return columns.Time(heading.Text, row => (DateTimeOffset?)value(row));
        }

        if (type != typeof(double) && type != typeof(int))
        {
            return columns.With(new(heading.Text, Text, Text) { Term = heading.Term });
        }

        var shownUnit = heading.Unit ?? (unit == "" ? null : unit);
        return columns.Number(heading.Text, Number, shownUnit, FormatOf(heading, unit), heading.Term);

        string? Text(T row) => Words(value(row));

        double? Number(T row) =>
            value(row) switch
            {
                0.0 when heading.HidesZero => null,
                int whole => whole,
                var number => (double?)number,
            };
    }

    private static bool IsShown(ResultColumn column, MarketDesign? design) =>
        column.Heading is { } heading && (design is null || heading.AppliesTo(design));

    private static Func<double?, string> FormatOf(Heading heading, string unit) =>
        unit switch
        {
            _ when heading.Decimals is int decimals => value =>
                value?.ToString($"F{decimals}", CultureInfo.InvariantCulture) ?? Format.None,
            ['$', ..] => Format.Price,
            "MW" or "MW/min" => Format.Mw,
            _ => Format.Number,
        };

    private static string? Words(object? value) =>
        value switch
        {
            bool flag => flag ? "Yes" : "No",
            ResourceStatus status => status.Code(),
            AncillaryService service => service.Label(),
            _ => value?.ToString(),
        };
}

using Microsoft.AspNetCore.Components;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>One column of a <see cref="DataTable{T}"/>. <see cref="TableColumns{T}"/> makes the usual kinds.</summary>
/// <param name="Header">Explains itself if the glossary has it.</param>
/// <param name="Value">The unrounded value, by which rows sort.</param>
/// <param name="Text">The value as shown, which the filter searches.</param>
public sealed record TableColumn<T>(string Header, Func<T, IComparable?> Value, Func<T, string?> Text)
{
    public string? Unit { get; init; }
    public bool Numeric { get; init; }

    /// <summary>The glossary's name for it, where that is not the header.</summary>
    public string? Term { get; init; }

    /// <summary>Makes the text a link.</summary>
    public Func<T, string?>? Link { get; init; }

    /// <summary>Markup in place of the text.</summary>
    public RenderFragment<T>? Cell { get; init; }

    /// <summary>The columns that take its place in a download, where its text holds more than one value.</summary>
    public IReadOnlyList<TableColumn<T>>? Exported { get; init; }
}

/// <summary>
/// A table's columns, declared in a chain: <c>new TableColumns&lt;Row&gt;().Text("Bus", row => row.Id).Price("LMP", row
/// => row.Lmp)</c>.
/// </summary>
public sealed class TableColumns<T> : List<TableColumn<T>>
{
    public TableColumns<T> Text(
        string header,
        Func<T, string?> text,
        Func<T, string?>? link = null,
        RenderFragment<T>? cell = null
    ) => With(new(header, text, text) { Link = link, Cell = cell });

    public TableColumns<T> Price(
        string header,
        Func<T, double?> value,
        string unit = Format.PerMwh,
        string? term = null
    ) => Number(header, value, unit, Format.Price, term);

    public TableColumns<T> Mw(string header, Func<T, double?> value, string? term = null) =>
        Number(header, value, "MW", Format.Mw, term);

    public TableColumns<T> Number(
        string header,
        Func<T, double?> value,
        string? unit = null,
        Func<double?, string>? format = null,
        string? term = null
    ) =>
        With(
            new(
                header,
                row => value(row) is { } number && double.IsFinite(number) ? number : null,
                row => (format ?? Format.Number)(value(row))
            )
            {
                Unit = unit,
                Numeric = true,
                Term = term,
            }
        );

    public TableColumns<T> Time(string header, Func<T, DateTimeOffset?> time) =>
        With(new(header, row => time(row), row => Format.Time(time(row))));

    public TableColumns<T> With(TableColumn<T> column)
    {
        Add(column);
        return this;
    }
}

using PricingDashboard.Engine.Reserves;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Lolp;

/// <summary>One reserve in a table's rows: its total where that is filled, else the sum of its components.</summary>
internal sealed class ReserveFields
{
    private const int Essential = 2;

    private readonly Field total;
    private readonly (Field Field, ReserveTerm Term)[] components;
    private readonly double counted;

    public ReserveFields(Table table, ReserveColumns columns, LolpMethod method)
    {
        total = table[columns.Total.Name];
        counted = 1 - method.DiscountFactor;
        (Field Field, ReserveTerm Term)[] all =
        [
            .. columns
                .Components.Where(term => method.Redefined || !term.Since2016)
                .Select(term => (method.Redefined ? LaterField(table, term) : table[term.Column.Name], term)),
        ];
        components = [.. all.Where((component, i) => component.Field.InHeader || i < Essential)];
        var hasComponents = all.Any(component => component.Field.InHeader);
        InHeader = total.InHeader || hasComponents;
        if (hasComponents && total.InHeader)
        {
            table.Problems.Warn(table.Place, "Where this total is filled, its components are not read.", total.Name);
        }

        if (hasComponents && components.Length < all.Length)
        {
            var absent = string.Join(", ", all.Except(components).Select(component => component.Field.Name));
            table.Problems.Warn(table.Place, $"These components have no column, and count as 0: {absent}.");
        }
    }

    public bool InHeader { get; }

    /// <summary>Null where the row does not give it, or gives it badly and that has been reported.</summary>
    public double? Mw() =>
        !total.IsBlank || components.All(component => component.Field.IsBlank)
            ? counted * total.Number()
            : components.Aggregate((double?)0, (sum, component) => sum + MwOf(component.Field, component.Term));

    // A file made for the method of 2013 has only the schedule, which is nearer to the HSL than 0 is.
    private static Field LaterField(Table table, ReserveTerm term)
    {
        var earlier = table[term.Column.Name];
        var later = table[(term.Successor ?? term.Column).Name];
        if (later.InHeader || !earlier.InHeader)
        {
            return later;
        }

        table.Problems.Warn(
            table.Place,
            $"The method of 2016 counts {later.Name}. It has no column, so this one stands in.",
            earlier.Name
        );
        return earlier;
    }

    // Most runs have no shortfall, so a blank one is none.
    private double? MwOf(Field field, ReserveTerm term) =>
        term.IsShortfall
            ? term.Sign * (field.IsBlank ? 0 : field.Number(least: 0))
            : term.Sign * counted * field.Required().Number();
}

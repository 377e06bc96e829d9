using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Lolp;

/// <summary>One reserve in a table's rows: its total where that is filled, else the sum of its components.</summary>
internal sealed class ReserveFields
{
    private const int Essential = 2;

    private readonly Field total;
    private readonly (Field Field, int Sign)[] components;

    public ReserveFields(Table table, ReserveColumns columns)
    {
        total = table[columns.Total.Name];
        (Field Field, int Sign)[] all =
        [
            .. columns.Components.Select(component => (table[component.Column.Name], component.Sign)),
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
            ? total.Number()
            : components.Aggregate((double?)0, (sum, component) =>
                sum + (component.Sign * component.Field.Required().Number())
            );
}

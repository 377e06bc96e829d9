using PricingDashboard.Engine.Analysis.Explanation;
using PricingDashboard.Formats.Export;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Explanation;

/// <summary>A price's waterfall as files.</summary>
internal static class WaterfallExport
{
    public static ExportTable Table(string name, PriceExplanation price) =>
        ExportTable.Of(
            $"{name} at {price.Point.Name}",
            ["Part", "Shift factor", "Shadow price ($/MW)", $"Value ({Format.PerMwh})"],
            price
                .Parts.Select(part =>
                    new object?[] { part.Label, part.ShiftFactor, part.Constraint?.ShadowPrice, part.Value }
                )
                .Append(["Price", null, null, price.Price])
        );

    /// <summary>Of the parts as shown, with the small ones perhaps folded together.</summary>
    public static Figure Image(PriceExplanation price, IReadOnlyList<PricePart> parts)
    {
        static object Filled(string color) => new { marker = new { color = $"var(--{color})" } };

        // Rows go by number, since two constraints may share a label.
        int[] rows = [.. Enumerable.Range(0, parts.Count + 1)];
        var bars = new
        {
            type = "waterfall",
            orientation = "h",
            y = rows,
            x = parts.Select(part => part.Value).Append(0),
            measure = parts.Select(part => part.Kind == PartKind.Lambda ? "absolute" : "relative").Append("total"),
            text = parts
                .Select(part => part.Kind == PartKind.Lambda ? Format.Price(part.Value) : Format.Change(part.Value))
                .Append(Format.Price(price.Price)),
            textposition = "outside",
            textfont = new { color = "var(--text)" },
            cliponaxis = false,
            increasing = Filled("scale-5"),
            decreasing = Filled("scale-1"),
            totals = Filled("muted"),
            connector = new { line = new { color = "var(--border)", width = 1 } },
        };
        return new(
            [bars],
            new
            {
                width = 900,
                height = 110 + (32 * rows.Length),
                title = new { text = $"Price at {Figure.Encode(price.Point.Name)}" },
                margin = new { t = 44, r = 70 },
                xaxis = new { title = new { text = Format.PerMwh } },
                yaxis = new
                {
                    autorange = "reversed",
                    showgrid = false,
                    zeroline = false,
                    tickvals = rows,
                    ticktext = parts.Select(part => Figure.Encode(part.Label)).Append("<b>Price</b>"),
                },
            }
        );
    }
}

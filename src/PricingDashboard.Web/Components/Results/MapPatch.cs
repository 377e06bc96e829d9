using PricingDashboard.Engine.Analysis;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Results;

/// <summary>
/// The part of a map that follows the interval and the selection: colours, binding lines and a label.
/// </summary>
internal sealed record MapPatch(
    MapGrid Grid,
    double[] Values,
    PriceScale Scale,
    IReadOnlyList<ConstraintRow> Constraints,
    string? Bus,
    string? Constraint
)
{
    /// <summary>On each side of the scale's centre. Whole numbers keep the message short.</summary>
    public const int Shades = MapGrid.Shades;

    private static readonly double[] Ticks = [-1, -0.5, 0, 0.5, 1];

    /// <summary>One for each mark on the map: the dearest contingency of each element.</summary>
    public IReadOnlyList<ConstraintRow> Marked { get; } =
    [
        .. Constraints
            .Where(row => Grid.Ends(row).Length > 0)
            .OrderByDescending(row => row.Result.ShadowPrice)
            .DistinctBy(row => row.Label.Branches.Count > 0 ? row.Label.Branches[0] : ~row.Result.Key.Element),
    ];

    /// <summary>Whether the values are shift factors, not prices.</summary>
    public bool OfShiftFactors { get; init; }

    /// <summary>Those of a selected zone or hub, which are outlined while the others fade.</summary>
    private HashSet<int> Members { get; } = Bus is null ? [] : [.. Grid.Points.BusesOf(Bus)];

    public Figure Draw()
    {
        IEnumerable<double>? ByBus(double member, double other) =>
            Members.Count == 0 ? null : Values.Select((_, bus) => Members.Contains(bus) ? member : other);
        var (label, place) = Selection();
        var at = place.Length == 0 ? [] : new[] { Middle(place) };
        var buses = new
        {
            customdata = Values.Select(value => Math.Round(value, OfShiftFactors ? 4 : 2)),
            hovertemplate = OfShiftFactors ? "%{text}<br>Shift factor <b>%{customdata:.4f}</b><extra></extra>" : null,
            texttemplate = OfShiftFactors ? "%{text}<br><b>%{customdata:.4f}</b>" : null,
            marker = new
            {
                color = Values.Select(value => Math.Round(Scale.Position(value) * Shades)),
                opacity = ByBus(1, 0.3),
                line = Members.Count == 0 ? null : new { color = "var(--text)", width = ByBus(1.5, 0) },
                colorbar = new
                {
                    tickvals = Ticks.Select(tick => tick * Shades),
                    ticktext = Ticks.Select(tick => Tick(Scale.PriceAt(tick))),
                },
            },
        };
        var middles = Marked.Select(row => Middle(Grid.Ends(row)[..2])).ToList();
        var marks = new
        {
            x = middles.Select(middle => middle.X),
            y = middles.Select(middle => middle.Y),
            text = Marked.Select(row =>
                $"{Figure.Encode(row.Label.Name)}<br>{Figure.Encode(row.Contingency)}<br>"
                + $"<b>{Format.Dollars(row.Result.ShadowPrice)}</b>/MW"
            ),
            marker = new
            {
                color = Marked.Select(row => row.Result.AtCap ? 1 : 0),
                cmin = 0,
                cmax = 1,
                colorscale = new[] { Stop(0, "binding"), Stop(1, "at-cap") },
            },
        };
        var ringed = Members.Count == 0 ? at : [];
        var ring = new { x = ringed.Select(point => point.X), y = ringed.Select(point => point.Y) };
        var annotations = at.Select(point => new
        {
            point.X,
            point.Y,
            text = label,
            ax = 0,
            ay = -44,
            standoff = 11,
            arrowhead = 0,
            arrowwidth = 1,
            arrowcolor = "var(--text)",
            bgcolor = "var(--text)",
            borderpad = 4,
            font = new { color = "var(--surface)" },
        });
        return new(
            [null, null, null, Lines(atCap: false), Lines(atCap: true), buses, marks, ring],
            new { annotations, meta = new { focus = Focus(place) } }
        );
    }

    private static object[] Stop(int position, string color) => [position, $"var(--{color})"];

    private (double X, double Y) Middle(int[] buses) =>
        (buses.Average(bus => Grid.Layout.X[bus]), buses.Average(bus => Grid.Layout.Y[bus]));

    private string Tick(double price) =>
        OfShiftFactors ? Format.Number(Math.Round(price, 3))
        : Scale.Reach < 50 ? Format.Dollars(price)
        : Format.Dollars(Math.Round(price))[..^3];

    private object Lines(bool atCap)
    {
        var (x, y) = Grid.Between(Constraints.Where(row => row.Result.AtCap == atCap).SelectMany(Grid.Ends));
        return new { x, y };
    }

    private (string? Label, int[] Buses) Selection()
    {
        if (Constraints.FirstOrDefault(row => row.Id == Constraint) is { } selected)
        {
            // A constraint given by shift factors has no line, so it is found at the bus that loads it most.
            var listed = selected.Result.Key.Listed
                ? Grid.Case.Constraints[selected.Result.Key.Element].ShiftFactors
                : [];
            int[] buses = Grid.Ends(selected) is [_, ..] ends
                ? ends
                : [.. listed.OrderByDescending(factor => Math.Abs(factor.Value)).Take(1).Select(factor => factor.Bus)];
            return (Figure.Encode(selected.Label.Name), buses);
        }

        if (Members.Count > 0)
        {
            return ($"{Figure.Encode(Bus)}<br>{Format.Plural(Members.Count, "bus", "buses")}", [.. Members]);
        }

        return Grid.Find(Bus) is int bus
            ? (
                $"{Figure.Encode(MapGrid.NameOf(Grid.Case, Grid.Case.Buses[bus]))}<br>"
                    + $"<b>{Format.Dollars(Values[bus])}</b>",
                [bus]
            )
            : (null, []);
    }

    // A constraint is zoomed to. A bus only moves the view if it is out of sight, since it may just have been clicked.
    private object Focus(int[] place)
    {
        double[]? Around(double[] axis) =>
            place.Length == 0 ? null : [place.Min(bus => axis[bus]) - Room(), place.Max(bus => axis[bus]) + Room()];
        double Room() => Grid.Span * Math.Clamp(2 / Math.Sqrt(Values.Length), 0.04, 0.5);
        return new
        {
            key = Figure.Encode($"{Bus}|{Constraint}"),
            x = Around(Grid.Layout.X),
            y = Around(Grid.Layout.Y),
            onlyIfHidden = Constraint is null,
        };
    }
}

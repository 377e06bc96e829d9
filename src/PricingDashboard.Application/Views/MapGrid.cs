using System.Runtime.CompilerServices;
using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Results;

/// <summary>
/// The part of a map that never changes: borders, branches and buses. Made once for each case, and sent once to each
/// map.
/// </summary>
public sealed class MapGrid
{
    public const int BusTrace = 5;
    public const int ConstraintTrace = 6;

    /// <summary>Steps of colour on each side of the middle of the scale.</summary>
    public const int Shades = 100;

    private const int MaxLabelledBuses = 20;
    private const int MaxSvgBuses = 1500;
    private const double BackboneKv = 200;
    private static readonly ConditionalWeakTable<MarketCase, MapGrid> Known = [];

    private readonly Dictionary<string, int> positions;

    private MapGrid(MarketCase marketCase)
    {
        Case = marketCase;
        Layout = GridLayout.Of(marketCase);
        positions = marketCase
            .Buses.Index()
            .DistinctBy(bus => bus.Item.Id)
            .ToDictionary(bus => bus.Item.Id, bus => bus.Index);
        Span = Math.Max(0.01, Math.Max(Layout.X.Max() - Layout.X.Min(), Layout.Y.Max() - Layout.Y.Min()));
        Figure = Draw();
    }

    public MarketCase Case { get; }
    public GridLayout Layout { get; }
    public Figure Figure { get; }
    public SettlementPoints Points => field ??= new(Case);

    public bool IsZonal => Case.Portfolios.Count > 0;

    /// <summary>The longer side of the whole grid.</summary>
    public double Span { get; }

    public static Task<MapGrid> OfAsync(MarketCase marketCase) =>
        Task.Run(() => Known.GetValue(marketCase, source => new(source)));

    public static string NameOf(Bus bus) =>
        bus.Name is null || bus.Name == bus.Id ? $"Bus {bus.Id}" : $"{bus.Name} ({bus.Id})";

    /// <summary>Zones, and a report's settlement points, which have no resources, are not called buses.</summary>
    public static string NameOf(MarketCase source, Bus bus) =>
        source.Portfolios.Count > 0 || source.Resources.Count == 0 ? bus.Name ?? bus.Id : NameOf(bus);

    public int? Find(string? bus) => bus is not null && positions.TryGetValue(bus, out var position) ? position : null;

    /// <summary>Both ends of each of these branches.</summary>
    public int[] Ends(IEnumerable<int> branches) =>
        [.. branches.SelectMany(branch => new[] { Case.Branches[branch].From, Case.Branches[branch].To })];

    /// <summary>Both ends of each line that stands for a constraint: its branches, or a CSC's corridor.</summary>
    public int[] Ends(ConstraintRow row) =>
        row.Label.Branches.Count > 0 ? Ends(row.Label.Branches) : Corridor(Case.Constraints[row.Result.Key.Element]);

    /// <summary>Branches as the points of one trace, with a gap after each.</summary>
    public (double[] X, double[] Y) Lines(IEnumerable<int> branches) => Between(Ends(branches));

    /// <summary>The same for any pairs of buses.</summary>
    public (double[] X, double[] Y) Between(IEnumerable<int> ends)
    {
        var pairs = ends.Chunk(2).DistinctBy(pair => (pair[0], pair[1])).ToList();
        double[] Along(double[] axis) =>
            [.. pairs.SelectMany(pair => new[] { Round(axis[pair[0]]), Round(axis[pair[1]]), double.NaN })];
        return (Along(Layout.X), Along(Layout.Y));
    }

    private static double Round(double position) => Math.Round(position, 4);

    /// <summary>A CSC is drawn from the zone that loads it most to the one that relieves it most.</summary>
    private int[] Corridor(ListedConstraint csc)
    {
        var zones = Enumerable
            .Range(0, IsZonal && csc.ShiftFactors.Count > 0 ? Case.Buses.Count : 0)
            .OrderByDescending(zone => csc.ShiftFactors.Where(factor => factor.Bus == zone).Sum(factor => factor.Value))
            .ToList();
        return zones.Count > 1 ? [zones[0], zones[^1]] : [];
    }

    private Figure Draw()
    {
        var count = Case.Buses.Count;
        var type = count > MaxSvgBuses ? "scattergl" : "scatter";
        var labelled = count <= MaxLabelledBuses;
        var backbone = Case
            .Branches.Index()
            .Where(branch => branch.Item.InService)
            .ToLookup(branch => labelled || Case.Buses[branch.Item.From].Kv > BackboneKv, branch => branch.Index);
        object Line(
            (double[] X, double[] Y) at,
            string color,
            double width,
            string? name = null,
            string? dash = null
        ) =>
            new
            {
                type,
                at.X,
                at.Y,
                name,
                mode = "lines",
                hoverinfo = "skip",
                showlegend = name is not null,
                line = new
                {
                    color,
                    width,
                    dash,
                    simplify = false,
                },
                meta = new { backdrop = name is null },
            };

        var borders = new
        {
            source = Layout.IsGeographic ? "maps/us-states.json" : null,
            visible = Layout.IsGeographic,
            mode = "lines",
            fill = "toself",
            fillcolor = "var(--land)",
            line = new { color = "var(--border)", width = 1 },
            hoverinfo = "skip",
            showlegend = false,
            meta = new { backdrop = true },
        };
        var buses = new
        {
            type,
            x = Layout.X.Select(Round),
            y = Layout.Y.Select(Round),
            text = Case.Buses.Select(bus => Figure.Encode(NameOf(Case, bus))),
            mode = labelled ? "markers+text" : "markers",
            texttemplate = labelled ? "%{text}<br><b>%{customdata:$,.2f}</b>" : null,
            textposition = "top center",
            textfont = new { color = "var(--text)", shadow = "auto" },
            hovertemplate = "%{text}<br><b>%{customdata:$,.2f}</b>/MWh<extra></extra>",
            showlegend = false,
            meta = new { growsWithChart = true },
            marker = new
            {
                size = IsZonal && labelled ? 44 : Math.Clamp(170 / Math.Sqrt(count), 5, 20),
                line = new { color = "var(--bus-edge)", width = 0.5 },
                cmin = -Shades,
                cmax = Shades,
                colorscale = Enumerable.Range(0, 7).Select(step => new object[] { step / 6.0, $"var(--scale-{step})" }),
                colorbar = new
                {
                    orientation = "h",
                    y = 0,
                    yanchor = "top",
                    ypad = 4,
                    len = 0.86,
                    thickness = 8,
                    outlinewidth = 0,
                    tickangle = 0,
                },
            },
        };
        var diamond = new
        {
            symbol = "diamond",
            size = 10,
            line = new { color = "var(--surface)", width = 1 },
        };
        var constraints = new
        {
            type,
            mode = "markers",
            showlegend = false,
            hovertemplate = "%{text}<extra></extra>",
            marker = diamond,
        };
        var selection = new
        {
            type,
            mode = "markers",
            showlegend = false,
            hoverinfo = "skip",
            marker = new
            {
                symbol = "circle-open",
                size = 22,
                color = "var(--text)",
            },
        };
        return new(
            [
                borders,
                Line(Lines(backbone[false]), "var(--branch)", 0.7),
                Line(
                    Between([.. Ends(backbone[true]), .. Case.Constraints.SelectMany(Corridor)]),
                    "var(--backbone)",
                    labelled ? 1.5 : 1
                ),
                Line(Lines([]), "var(--binding)", 3, "Binding"),
                Line(Lines([]), "var(--at-cap)", 3, "At cap"),
                buses,
                constraints,
                selection,
                Line(
                    Between(Case.DcLines.SelectMany(line => new[] { line.From, line.To })),
                    "var(--muted)",
                    1.5,
                    dash: "dash"
                ),
            ],
            Frame(
                Span
                    * (
                        IsZonal ? 0.45
                        : labelled ? 0.18
                        : 0.04
                    )
            )
        );
    }

    private object Frame(double padding) =>
        new
        {
            margin = new
            {
                l = 0,
                r = 0,
                t = 0,
                b = 40,
            },
            dragmode = "pan",
            hovermode = "closest",
            showlegend = true,
            legend = new
            {
                x = 0.01,
                y = 0.01,
                yanchor = "bottom",
                orientation = "v",
                bgcolor = "rgba(0,0,0,0)",
                itemclick = false,
                itemdoubleclick = false,
            },
            xaxis = new { visible = false, range = new[] { Layout.X.Min() - padding, Layout.X.Max() + padding } },
            yaxis = new
            {
                visible = false,
                range = new[] { Layout.Y.Min() - padding, Layout.Y.Max() + padding },
                scaleanchor = "x",

                // A degree of longitude shortens toward the poles.
                scaleratio = Layout.IsGeographic
                    ? 1 / Math.Max(0.1, Math.Cos(double.DegreesToRadians(Layout.Y.Average())))
                    : 1,
            },
        };
}

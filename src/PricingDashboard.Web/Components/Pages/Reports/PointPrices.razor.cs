using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.History;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Reports;

/// <summary>A table of prices as a map of one interval, lines over time, and a row for each point.</summary>
public partial class PointPrices
{
    private const int Colors = 4;
    private const int MaxLines = 2 * Colors;

    private (PriceTable? Table, int Row, string? Point) drawn;
    private Timeline timeline = null!;
    private MarketCase? located;
    private MapGrid? grid;
    private int[] mapped = [];
    private double[] mapValues = [];
    private PointRow[] rows = [];
    private SeriesLine[] lines = [];
    private string chartTitle = "";
    private TableColumns<PointRow> columns = [];

    [Parameter, EditorRequired]
    public string Title { get; set; } = "";

    [Parameter, EditorRequired]
    public PriceTable Table { get; set; } = null!;

    [Parameter, EditorRequired]
    public TimeSpan Step { get; set; }

    [Parameter, EditorRequired]
    public IReadOnlyList<PointPosition> Places { get; set; } = [];

    /// <summary>Other prices in the same shape to show beside them, such as ERCOT's own beside rebuilt ones.</summary>
    [Parameter]
    public PriceTable? Published { get; set; }

    [Parameter]
    public string PublishedTitle { get; set; } = "Published";

    [Parameter]
    public int Interval { get; set; }

    [Parameter]
    public string? Point { get; set; }

    [Parameter]
    public EventCallback<int> OnInterval { get; set; }

    [Parameter]
    public EventCallback<string> OnPoint { get; set; }

    private int Row => timeline.Clamp(Interval);

    protected override async Task OnParametersSetAsync()
    {
        var isNew = !ReferenceEquals(drawn.Table, Table);
        if (isNew)
        {
            timeline = new(Table.Times, Step);
            rows =
            [
                .. Table
                    .Points.Select(Summary)
                    .OrderBy(row => Rank(row.Point))
                    .ThenBy(row => row.Point.Label(), StringComparer.Ordinal),
            ];
            columns = Columns();
            grid = null;
            located = Locate();
        }

        if (isNew || drawn.Row != Row)
        {
            mapValues = Array.ConvertAll(mapped, column => Table.Prices[Row][column]);
            rows =
            [
                .. rows.Select(row =>
                    row with
                    {
                        Price = Table.Prices[Row][row.Column],
                        Published = Published?.Prices[Row][row.Column],
                    }
                ),
            ];
        }

        if (isNew || drawn.Point != Point)
        {
            DrawLines();
        }

        drawn = (Table, Row, Point);
        if (isNew && located is { } points)
        {
            var made = await MapGrid.OfAsync(points);
            if (ReferenceEquals(points, located))
            {
                grid = made;
            }
        }
    }

    // ERCOT's names mark hubs and load zones, and NP6-788 has no other sign of them.
    private static int Rank(PublishedPoint point) =>
        point.Name switch
        {
            ['H', 'B', '_', ..] => 0,
            ['L', 'Z', '_', ..] => 1,
            _ => 2,
        };

    private PointRow Summary(PublishedPoint point, int column)
    {
        var known = Table
            .Prices.Select(prices => prices[column])
            .Where(double.IsFinite)
            .DefaultIfEmpty(double.NaN)
            .ToList();
        return new(point, column, known.Average(), known.Min(), known.Max())
        {
            MeanDifference = Published
                ?.Prices.Zip(Table.Prices, (other, own) => own[column] - other[column])
                .Where(double.IsFinite)
                .Average(difference => (double?)difference),
        };
    }

    private TableColumns<PointRow> Columns()
    {
        var all = new TableColumns<PointRow>().Text("Point", row => row.Point.Name);
        if (Table.Points.Any(point => point.Type.Length > 0))
        {
            all.Text("Type", row =>
                row.Point.IsEnergyWeighted() ? $"{row.Point.Type} (energy-weighted)" : row.Point.Type
            );
        }

        all.Price(Title, row => row.Price);
        if (Published is not null)
        {
            all.Price(PublishedTitle, row => row.Published)
                .Number("Difference", row => row.Price - row.Published, Format.PerMwh, Format.Change)
                .Number("Mean difference", row => row.MeanDifference, Format.PerMwh, Format.Change);
        }

        return all.Price("Mean", row => row.Mean)
            .Price("Lowest", row => row.Lowest)
            .Price("Highest", row => row.Highest);
    }

    // The map draws a case, so the points stand as buses without branches.
    private MarketCase? Locate()
    {
        var places = Places.ToDictionary(place => place.Point);
        mapped =
        [
            .. Table
                .Points.Index()
                .Where(point => !point.Item.IsEnergyWeighted() && places.ContainsKey(point.Item.Name))
                .Select(point => point.Index),
        ];
        var buses = mapped
            .Select(column => places[Table.Points[column].Name])
            .Select(place => new Bus(place.Point) { Latitude = place.Latitude, Longitude = place.Longitude });
        return mapped.Length == 0 ? null : new() { Buses = [.. buses] };
    }

    private void DrawLines()
    {
        // Two markets are compared a point at a time.
        var chosen = Array.Find(rows, row => row.Point.Label() == Point)
            ?? (Step == RunTimes.Hour ? Array.Find(rows, row => row.MeanDifference is not null) : null);
        var shown = chosen is null
            ? rows.Where(row => Rank(row.Point) == Rank(rows[0].Point) && !row.Point.IsEnergyWeighted())
                .DefaultIfEmpty(rows[0])
                .Take(MaxLines)
            : rows.Where(row => row.Point.Name == chosen.Point.Name);
        chartTitle = chosen?.Point.Name
            ?? $"{Rank(rows[0].Point) switch { 0 => "Hubs", 1 => "Load zones", _ => "First points" }} "
                + "(select a point for its own line)";
        lines =
        [
            .. shown.Select(
                (row, i) => timeline.Line(NameOf(row), at => Table.Prices[at][row.Column], i, dotted: i >= Colors)
            ),
        ];
        if (chosen is not null && Published is { } published)
        {
            lines =
            [
                .. lines,
                timeline.Line(PublishedTitle, at => published.Prices[at][chosen.Column], lines.Length, dotted: true),
            ];
        }

        // Beside another price of the same point, a line is named for what it shows.
        string NameOf(PointRow row) => row == chosen && Published is not null ? Title : row.Point.Label();
    }

    private sealed record PointRow(PublishedPoint Point, int Column, double Mean, double Lowest, double Highest)
    {
        public double Price { get; init; }
        public double? Published { get; init; }
        public double? MeanDifference { get; init; }
    }
}

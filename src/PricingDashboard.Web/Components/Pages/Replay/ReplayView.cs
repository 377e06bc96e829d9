using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Replay;

/// <summary>A finished comparison with ERCOT, as lines, rows and columns.</summary>
public sealed class ReplayView(RunReader reader, PublishedDispatch published, ReplayComparison comparison)
{
    public RunReader Reader => reader;
    public PublishedDispatch Published => published;
    public ReplayComparison Comparison => comparison;
    public bool HasBasePoints => published.BasePoints.Count > 0;
    public bool HasLambda => comparison.LambdaErrors.Count > 0;
    public IReadOnlyList<ReplayedBasePoint> Largest { get; } = comparison.LargestDifferences();
    public IReadOnlyList<ReplayedRun> Runs { get; } =
    [.. comparison.Runs.OrderByDescending(run => Math.Abs(run.Difference ?? 0))];

    public IReadOnlyList<SeriesLine> Lines => field ??= LambdaLines();

    public IReadOnlyList<TableColumn<ReplayedRun>> RunColumns => field ??= KnownRunColumns();

    public IReadOnlyList<TableColumn<ReplayedBasePoint>> BasePointColumns =>
        field ??= new TableColumns<ReplayedBasePoint>()
            .Text(
                "Resource",
                point => Unit(point).Id,
                point =>
                    $"{Links.Run(reader.Run.Id)}?interval={point.Interval}&"
                    + $"resource={Uri.EscapeDataString(Unit(point).Id)}"
            )
            .Text("Kind", point => Unit(point).Kind)
            .Time("SCED run", point => reader.Summaries[point.Interval].Time)
            .Mw("Our base point", point => point.Mw)
            .Mw("ERCOT's base point", point => point.ErcotMw)
            .Mw("Difference", point => point.Difference);

    private string LambdaName => comparison.LambdaIsPublished ? "ERCOT's lambda" : "Implied lambda";

    /// <summary>Null where the case is no disclosure.</summary>
    public static async Task<ReplayView?> OfAsync(RunReader reader)
    {
        if (reader.Case.Published is not { } published)
        {
            return null;
        }

        var comparison = new ReplayComparison(published);
        await foreach (var result in reader.IntervalsAsync())
        {
            comparison.Add(result);
        }

        return new(reader, published, comparison);
    }

    /// <summary>Units that agree lie on the diagonal.</summary>
    public Figure Scatter(IntervalResult result)
    {
        var points = comparison.BasePoints(result).ToList();
        double[] ends =
        [
            points.Select(point => point.ErcotMw).Append(0).Min(),
            points.Select(point => point.ErcotMw).Append(0).Max(),
        ];
        var diagonal = new
        {
            x = ends,
            y = ends,
            mode = "lines",
            hoverinfo = "skip",
            line = new
            {
                color = "var(--muted)",
                width = 1,
                dash = "dot",
            },
        };
        var units = new
        {
            x = points.ConvertAll(point => Math.Round(point.ErcotMw, 2)),
            y = points.ConvertAll(point => Math.Round(point.Mw, 2)),
            text = points.ConvertAll(point => Figure.Encode(Unit(point).Id)),
            mode = "markers",
            marker = new
            {
                color = Figure.SeriesColor(0),
                size = 7,
                opacity = 0.7,
            },
            hovertemplate = "%{text}<br>Ours %{y:,.1f} MW<br>ERCOT's %{x:,.1f} MW<extra></extra>",
        };
        return new(
            [diagonal, units],
            new
            {
                showlegend = false,
                hovermode = "closest",
                xaxis = new { title = new { text = "ERCOT's base point (MW)" } },
                yaxis = new { title = new { text = "Our base point (MW)" } },
            }
        );
    }

    private TableColumns<ReplayedRun> KnownRunColumns()
    {
        var columns = new TableColumns<ReplayedRun>()
            .Time("SCED run", run => run.Summary.Time)
            .Mw("Load", run => run.Summary.LoadMw)
            .Price("Our lambda", run => run.Summary.SystemLambda);
        if (HasLambda)
        {
            columns
                .Price(LambdaName, run => run.ErcotLambda)
                .Number("Difference", run => run.Difference, Format.PerMwh, Format.Change);
        }

        return HasBasePoints ? columns.Mw("Mean base point error", run => run.BasePointErrors.MeanAbsolute) : columns;
    }

    private SeriesLine[] LambdaLines()
    {
        var theirs = comparison.Runs.ToDictionary(run => run.Summary.Index, run => run.ErcotLambda);
        var ours = SeriesLine.Of("Our lambda", reader.Summaries, interval => interval.SystemLambda, 0);
        return HasLambda
            ?
            [
                ours,
                SeriesLine.Of(LambdaName, reader.Summaries, interval => theirs.GetValueOrDefault(interval.Index), 1),
            ]
            : [ours];
    }

    private Resource Unit(ReplayedBasePoint point) => reader.Case.Resources[point.Resource];
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The <see cref="RecordTables"/> while they are being read.</summary>
internal sealed class RecordRows
{
    private readonly SeriesDraft<(double? Lambda, double? Implied)> runs = new();
    private readonly Dictionary<int, SeriesDraft<double>> basePoints = [];
    private DisclosedCurves curves;

    public static void ReadIntervals(Table table, CaseDraft draft)
    {
        var time = table["time"];
        var repeated = table["repeated_hour"];
        while (table.Next())
        {
            if (time.Required().Time(repeated) is { } start)
            {
                draft.AddTime(start, table.Place, TimeRole.Interval);
            }
        }
    }

    public void ReadSettings(Table table, CaseDraft draft)
    {
        while (table.Next())
        {
            if (table.RowsRead > 1)
            {
                table.Problems.Error(table.Place, "The settings table has one row.");
                return;
            }

            draft.BaseMva = table["base_mva"].Number(1e-6, 1e9) ?? draft.BaseMva;
            draft.Times.HoldsThroughGaps = table[RecordTables.HoldThroughGaps].Flag() ?? draft.Times.HoldsThroughGaps;
            curves = table["disclosed_curves"].Choice<DisclosedCurves>() ?? curves;
        }
    }

    public void ReadRuns(Table table, CaseDraft draft)
    {
        var time = table["time"];
        var repeated = table["repeated_hour"];
        var lambda = table["lambda"];
        var implied = table["implied_lambda"];
        while (table.Next())
        {
            if (time.Required().Time(repeated) is { } start)
            {
                draft.AddTime(start, table.Place, TimeRole.Interval);
                runs.Add(start, (lambda.Number(), implied.Number()), table.Place);
            }
        }

        runs.Settle(table.Problems, "the SCED run");
    }

    public void ReadBasePoints(Table table, CaseDraft draft)
    {
        var id = table["resource"];
        var time = table["time"];
        var repeated = table["repeated_hour"];
        var mw = table["published_base_point_mw"];
        while (table.Next())
        {
            if (
                (draft.Resources.Refer(id.Required()), time.Required().Time(repeated), mw.Required().Number()) is
                (int r, { } start, { } value)
            )
            {
                draft.AddTime(start, table.Place);
                (basePoints.GetValueOrDefault(r) ?? (basePoints[r] = new())).Add(start, value, table.Place);
            }
        }

        if (basePoints.Count > 0 && runs.Entries.Count == 0)
        {
            table.Problems.Error(
                table.Origin.At(),
                $"Published base points need the {RecordTables.PublishedRuns.Name} table beside them."
            );
        }

        foreach (var series in basePoints.Values)
        {
            series.Settle(table.Problems, "this resource's base point");
        }
    }

    public PublishedDispatch? Published(IReadOnlyList<DateTimeOffset> times)
    {
        if (runs.Entries.Count == 0)
        {
            return null;
        }

        var intervals = new IntervalIndex(times);
        return new(
            curves,
            [
                .. runs.Entries.Select(run => new PublishedRun(
                    intervals.At(run.Ticks),
                    run.Value.Lambda,
                    run.Value.Implied
                )),
            ],
            [.. basePoints.Select(series => new BasePointSeries(series.Key, series.Value.Build(intervals)))]
        );
    }
}

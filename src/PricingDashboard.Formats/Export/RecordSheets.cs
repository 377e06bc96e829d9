using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;

namespace PricingDashboard.Formats.Export;

/// <summary>A case's system-wide figures, and what ERCOT published about it.</summary>
internal static class RecordSheets
{
    public static IEnumerable<CaseSheet> Of(MarketCase source) =>
        [
            new(
                "system",
                "time prc_mw",
                from prc in CaseSheet.Timed(source, source.PrcMw)
                select (object?[])[prc.Time, prc.Value]
            ),
            new(
                RecordTables.Settings,
                "base_mva disclosed_curves",
                [
                    [source.BaseMva, source.Published is { } published ? CaseSheet.Word(published.Curves) : null],
                ]
            ),
            new(
                RecordTables.Intervals,
                "time",
                from t in StartBeforeLoads(source).Union(Unnamed(source))
                select (object?[])[source.Times[t]]
            ),
            new(
                RecordTables.PublishedRuns,
                "time lambda implied_lambda",
                from run in source.Published?.Runs ?? []
                select (object?[])[source.Times[run.Interval], run.Lambda, run.ImpliedLambda]
            ),
            new(
                RecordTables.PublishedBasePoints,
                "resource time published_base_point_mw",
                from series in source.Published?.BasePoints ?? []
                from mw in CaseSheet.Timed(source, series.Mw)
                select (object?[])[source.Resources[series.Resource].Id, mw.Time, mw.Value]
            ),
        ];

    // Unless it is stated, a case starts with its loads.
    private static int[] StartBeforeLoads(MarketCase source) =>
        source.Loads.SelectMany(series => series.Mw.Intervals).DefaultIfEmpty().Min() > 0 ? [0] : [];

    // Listing every interval would keep those that a user deletes from the loads. A zonal case's telemetry is not all
    // written.
    private static IEnumerable<int> Unnamed(MarketCase source) =>
        Enumerable
            .Range(0, source.Times.Count)
            .Except(source.Loads.SelectMany(series => series.Mw.Intervals))
            .Except(
                source
                    .Telemetry.Where(series =>
                        source.Portfolios.Count == 0 || series.Field == TelemetryField.OutputScheduleMw
                    )
                    .SelectMany(s => s.Values.Intervals)
            )
            .Except(source.Published?.Runs.Select(run => run.Interval) ?? []);
}

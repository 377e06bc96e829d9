using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Cases.CommonColumns;
using static PricingDashboard.Formats.Tables.Need;

namespace PricingDashboard.Formats.Cases;

/// <summary>
/// The tables of what a case otherwise gets from a network file, a disclosure or a what-if, so that its download is
/// whole.
/// </summary>
internal static class RecordTables
{
    /// <summary>The template's sheet of explanations, which is no table of the case.</summary>
    public const string Guide = "column_guide";

    public const string HoldThroughGaps = "hold_through_gaps";

    private static Column Curves => new("disclosed_curves", Optional, "", "sced1, sced2 or sced2_else_sced1");
    private static Column Start => Time with { Meaning = "the start of an interval that no other table names" };

    public static CaseTable<MarketCase> Settings { get; } =
        new(
            "settings",
            source => [source],
            new CaseColumns<MarketCase>()
                .Part(
                    new("base_mva", Optional, "MVA", "the base of per-unit reactances, by default 100"),
                    source => source.BaseMva,
                    "Base"
                )
                .With(
                    new(Curves, typeof(DisclosedCurves))
                    {
                        Member = source => source.Published?.Curves,
                        IsInTemplate = false,
                    }
                )
                .Part(
                    new(HoldThroughGaps, Optional, "", "true if an interval lasts until the next, even across a gap"),
                    source => source.HoldsThroughGaps,
                    "Hold through gaps"
                )
        )
        {
            Read = (table, draft) => draft.Records.ReadSettings(table, draft),
            IsKnownOnlyByName = true,
        };

    public static CaseTable<DateTimeOffset> Intervals { get; } =
        new(
            "intervals",
            source => OutsideLoads(source).Union(Unnamed(source)).Order().Select(t => source.Times[t]),
            new CaseColumns<DateTimeOffset>().Part(Start, time => time)
        )
        {
            Read = RecordRows.ReadIntervals,
            IsKnownOnlyByName = true,
        };

    public static CaseTable<Run> PublishedRuns { get; } =
        new(
            "published_runs",
            source => source.Published?.Runs.Select(run => new Run(source.Times[run.Interval], run)) ?? [],
            new CaseColumns<Run>()
                .Part(Time, row => row.Time)
                .Part(
                    new("lambda", Optional, "$/MWh", "the system lambda that ERCOT published"),
                    row => row.Published.Lambda,
                    "Lambda"
                )
                .Part(
                    new("implied_lambda", Optional, "$/MWh", "the lambda that ERCOT's base points imply"),
                    row => row.Published.ImpliedLambda,
                    "Implied lambda"
                )
        )
        {
            Read = (table, draft) => draft.Records.ReadRuns(table, draft),
            IsKnownOnlyByName = true,
            IsInTemplate = false,
        };

    public static CaseTable<BasePoint> PublishedBasePoints { get; } =
        new(
            "published_base_points",
            source =>
                from series in source.Published?.BasePoints ?? []
                from mw in source.Timed(series.Mw)
                select new BasePoint(source.Resources[series.Resource].Id, mw.Time, mw.Value),
            new CaseColumns<BasePoint>()
                .Part(ResourceId, row => row.Resource)
                .Part(Time, row => row.Time)
                .Part(new("published_base_point_mw", Always, "MW", "ERCOT's base point"), row => row.Mw)
        )
        {
            Read = (table, draft) => draft.Records.ReadBasePoints(table, draft),
            IsInTemplate = false,
        };

    public static CaseTable[] All =>
        [SystemTable.Table, Settings, Intervals, PortfolioTables.ChangedOffers, PublishedRuns, PublishedBasePoints];

    // Unless it is stated, a time outside the loads makes no interval.
    private static IEnumerable<int> OutsideLoads(MarketCase source)
    {
        var loaded = source.Loads.SelectMany(series => series.Mw.Intervals).Distinct().Order().ToList();
        if (loaded.Count == 0 || source.Times.Count == 0)
        {
            return [];
        }

        var span = new LoadSpan([.. loaded.Select(t => source.Times[t])], source.Times, source.HoldsThroughGaps);
        return Enumerable
            .Range(0, source.Times.Count)
            .Where(t => (t == 0 || t > loaded[0]) && !span.Covers(source.Times[t]));
    }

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

    internal sealed record Run(DateTimeOffset Time, PublishedRun Published);

    internal sealed record BasePoint(string Resource, DateTimeOffset? Time, double Mw);
}

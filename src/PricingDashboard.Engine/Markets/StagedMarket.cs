using System.Collections.Concurrent;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.DayAhead;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Markets;

/// <summary>Runs a design's stages over a case: to price intervals, and to read stored ones.</summary>
internal sealed class StagedMarket(MarketCase marketCase, MarketParameters version, RunOptions options)
    : Market(marketCase, options.Market == MarketKind.DayAhead ? DayAheadRules.InForce(version) : version, options)
{
    private readonly MarketParameters version = version;
    private readonly ConcurrentDictionary<LoweredCap, StagedMarket> lowered = [];

    public IReadOnlyList<SolverPath> Paths { get; init; } = SolverPath.FastThenGeneral;

    public override IReadOnlyList<string> Warnings =>
        field ??= [.. base.Warnings, .. TimeWarnings.Of(this), .. Stages.SelectMany(stage => stage.Warnings)];

    public override bool IsRampLinked => Array.Exists(Stages, stage => stage.LinksIntervals);

    /// <summary>The market under the version's own caps, where this one is under a lowered cap.</summary>
    private StagedMarket? Parent { get; init; }

    private IMarketStage[] Stages => field ??= MarketStages.Of(this);

    private DateTime[] OperatingDays => field ??= [.. Timeline.Times.Select(start => start.Date).Distinct()];

    public override int ChunkOf(int interval) =>
        Design.Commits ? Array.BinarySearch(OperatingDays, Timeline.Times[interval].Date) : base.ChunkOf(interval);

    public override IEnumerable<IntervalResult> PriceChunk(
        int chunk,
        IntervalResult? previous,
        CancellationToken cancellation = default
    )
    {
        if (!CanPrice)
        {
            throw new InvalidOperationException(
                $"Revision {Revision} of the engine reads runs, and cannot add to them."
            );
        }

        foreach (var horizon in HorizonsOf(chunk))
        {
            var results = Under(PresumedCap(horizon[0])).Price(horizon, previous, null, cancellation);
            previous = results[^1];
            foreach (var result in results)
            {
                yield return result;
            }
        }
    }

    public override IntervalResult? Reprice(
        int interval,
        IntervalResult? previous,
        Func<ConstraintKey, double?> capOf,
        CancellationToken cancellation
    ) => Design.Commits || !CanPrice ? null : Price([interval], previous, capOf, cancellation)[0];

    public override IntervalSummary WithAdders(IntervalSummary summary) =>
        Under(summary.LoweredCap)
            .Stages.OfType<IAdderStage>()
            .Aggregate(summary with { Adders = null }, (priced, stage) => stage.Price(priced));

    private protected override double[] Capped(double[] lmps, ScedPrices prices) =>
        Under(prices.LoweredCap).Stages.Aggregate(lmps, (capped, stage) => stage.RestoreLmps(capped, prices));

    public override IReadOnlyList<ScedResource> Resources(IntervalResult result, IntervalResult? previous)
    {
        var interval = result.Summary.Index;
        var work = new IntervalWork(this, interval, Before(interval, previous), new(Paths, CancellationToken.None));
        Array.ForEach(Under(result.Summary.LoweredCap).Stages, stage => stage.Restore(work, result));
        return work.Resources;
    }

    internal override StagedMarket Under(LoweredCap? cap) =>
        cap == LoweredCap ? this : Parent?.Under(cap) ?? lowered.GetOrAdd(cap!, Lower);

    private StagedMarket Lower(LoweredCap cap) =>
        new(Case, version.Under(cap), Options)
        {
            Parent = this,
            LoweredCap = cap,
            Revision = Revision,
            Paths = Paths,
            Timeline = Timeline,
        };

    private bool CanPrice => Revision == EngineRevision.Current;

    private void Report(string? progress) => (Parent ?? this).Progress = progress;

    private IntervalResult? Before(int interval, IntervalResult? previous) =>
        Timeline.FollowsGap(interval) ? null : previous;

    private IEnumerable<int[]> HorizonsOf(int chunk) =>
        Design.Commits
            ? SplitAtGaps([.. Enumerable.Range(0, IntervalCount).Where(hour => ChunkOf(hour) == chunk)])
            : Enumerable.Range(0, IntervalCount).Skip(chunk * ChunkSize).Take(ChunkSize).Chunk(1);

    private IEnumerable<int[]> SplitAtGaps(int[] hours)
    {
        var first = 0;
        for (var next = 1; next <= hours.Length; next++)
        {
            if (next == hours.Length || Timeline.FollowsGap(hours[next]))
            {
                yield return hours[first..next];
                first = next;
            }
        }
    }

    private IntervalResult[] Price(
        int[] intervals,
        IntervalResult? previous,
        Func<ConstraintKey, double?>? capOf,
        CancellationToken cancellation
    )
    {
        var solver = new ProvenSolver(Paths, cancellation) { ReportProgress = Report };
        var before = Before(intervals[0], previous);
        var horizon = Array.ConvertAll(intervals, interval => new IntervalWork(this, interval, before, solver)
        {
            CapOverride = capOf,
            ReportProgress = Report,
        });
        Array.ForEach(Stages, stage => stage.Run(horizon));
        return Array.ConvertAll(horizon, work => new IntervalResult(work.Summary, work.Detail));
    }
}

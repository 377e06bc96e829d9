using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.DayAhead;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Zonal;

namespace PricingDashboard.Engine;

/// <summary>
/// A case under a version: prices its intervals and reads their results. Cheap to create, and safe to share between
/// threads.
/// </summary>
public abstract class Market(MarketCase marketCase, MarketParameters parameters, RunOptions options)
{
    /// <summary>
    /// Unless a market has its own chunks, runs are priced and stored this many intervals at a time, so results never
    /// depend on the number of threads.
    /// </summary>
    public const int ChunkSize = 24;

    public MarketCase Case { get; } = marketCase;
    public MarketParameters Parameters { get; } = parameters;
    public RunOptions Options { get; } = options;
    public MarketDesign Design { get; } = MarketDesign.Of(parameters, options.Market);

    /// <summary>
    /// The <see cref="EngineRevision"/> by whose rules it reads results. Only the current one prices.
    /// </summary>
    public int Revision { get; internal init; } = EngineRevision.Current;

    public CaseTimeline Timeline
    {
        get => field ??= new(Case, Options.Time, Revision);
        private protected init;
    }

    public int IntervalCount => Timeline.Times.Count;
    public int ChunkCount => ChunkOf(IntervalCount - 1) + 1;

    /// <summary>What a long solve is doing now, for whoever watches the run.</summary>
    public string? Progress { get; protected set; }

    /// <summary>The contingencies in scope, secured or not.</summary>
    public IReadOnlyList<Contingency> Contingencies => Model.Contingencies;

    public IReadOnlyList<UnsecuredOutage> UnsecuredOutages => Model.Unsecured;

    /// <summary>Those that hold for the whole run; each interval may add its own.</summary>
    public virtual IReadOnlyList<string> Warnings => field ??= [.. NetworkWarnings.Of(Model, Design)];

    /// <summary>
    /// Whether a chunk starts from the last base points of the one before, so that chunks must be priced in order.
    /// </summary>
    public abstract bool IsRampLinked { get; }

    /// <summary>
    /// Whether its own prices could switch its offer cap. If so, its chunks must pass a <see cref="CapSwitch"/>.
    /// </summary>
    public bool MaySwitchCap =>
        !Design.Commits
        && (
            Parameters.EmergencyPricing is not null
            || (Parameters.LowCap is not null && Case.SeriesOf(SystemFigure.GasPrice) is not null)
        );

    /// <summary>Null where it prices no reserves in real time.</summary>
    public double? Voll => Parameters.CoOptimization?.Voll ?? Parameters.Ordc?.Voll;

    /// <summary>Set on the market that prices another's intervals under that cap.</summary>
    internal LoweredCap? LoweredCap { get; init; }

    internal SecurityModel Model => field ??= DcGrid.Of(Case).Under(Options.Contingencies, OutageRule);

    private OutageRule OutageRule =>
        Revision < EngineRevision.Second ? OutageRule.WholeGrid
        : Parameters.Dispatch.SecureLostSupply ? OutageRule.LostSupply
        : OutageRule.EmptyBuses;

    /// <exception cref="InputException">
    /// The case, the version and the options mix the zonal market with another.
    /// </exception>
    public static Market Create(MarketCase marketCase, MarketParameters parameters, RunOptions? options = null) =>
        Create(marketCase, parameters, options ?? new(), EngineRevision.Current);

    /// <summary>The market of a stored run, which reads its results as the revision that priced them did.</summary>
    public static Market Create(MarketCase marketCase, MarketParameters parameters, RunOptions options, int revision)
    {
        ZonalRules.EnsureFit(marketCase, parameters, options);
        if (options.Market == MarketKind.DayAhead)
        {
            marketCase = HourlyCase.Of(marketCase, revision);
            options = options with { Time = options.Time is { } time ? HourlyCase.HourOf(time) : null };
        }

        return new StagedMarket(marketCase, parameters, options) { Revision = revision };
    }

    public virtual int ChunkOf(int interval) => interval / ChunkSize;

    /// <summary>Under the offer cap that the case alone implies: see <see cref="MaySwitchCap"/>.</summary>
    /// <param name="chunk">From 0.</param>
    /// <param name="previous">The interval before the chunk; needed only where the market is ramp-linked.</param>
    /// <param name="cancellation">Heeded between solves.</param>
    /// <exception cref="PricingException">No answer passed the optimality check.</exception>
    public abstract IEnumerable<IntervalResult> PriceChunk(
        int chunk,
        IntervalResult? previous,
        CancellationToken cancellation = default
    );

    /// <summary>Every interval, in order.</summary>
    public IEnumerable<IntervalResult> Price(CancellationToken cancellation = default)
    {
        var caps = MaySwitchCap ? new CapSwitch(this) : null;
        IntervalResult? last = null;
        for (var chunk = 0; chunk < ChunkCount; chunk++)
        {
            foreach (var result in PriceChunk(chunk, last, cancellation))
            {
                yield return last = caps is null
                    ? result
                    : caps.Keep(result) ?? caps.PriceAgain(result.Summary.Index, cancellation);
            }
        }
    }

    /// <summary>The market whose parameters were in force in an interval: this, unless its cap was lowered.</summary>
    public Market InForceAt(IntervalSummary interval) => Under(interval.LoweredCap);

    /// <summary>An interval of the same dispatch with this market's adders, whichever it was priced with.</summary>
    public virtual IntervalSummary WithAdders(IntervalSummary summary) => summary;

    /// <summary>By bus; NaN on a dead one.</summary>
    public virtual double[] Lmps(int interval, ScedPrices prices) => Capped(UncappedLmps(interval, prices), prices);

    /// <summary>
    /// By resource, the price at which its energy is settled. That is its bus's LMP, given here, unless its own loss
    /// is the contingency of a priced constraint.
    /// </summary>
    public double[] ResourceLmps(IntervalResult result, double[] lmps)
    {
        double[] own = [.. Case.Resources.Select(unit => lmps[unit.Bus])];
        var premiums = Premiums(result.Summary.Index, result.Detail.Prices);
        var uncapped = premiums.Count == 0 ? lmps : UncappedLmps(result.Summary.Index, result.Detail.Prices);
        foreach (var (r, premium) in premiums.Where(entry => entry.Key < own.Length))
        {
            var bus = Case.Resources[r].Bus;
            double[] seen = [.. uncapped];
            seen[bus] += premium;
            own[r] = Capped(seen, result.Detail.Prices)[bus];
        }

        return own;
    }

    /// <summary>
    /// Lambda less shift factors times shadow prices: the LMPs that the dispatch answers to, before any cap on them.
    /// </summary>
    public double[] UncappedLmps(int interval, ScedPrices prices) => NetworkAsPriced(interval, prices).Lmps(prices);

    /// <summary>
    /// By bus, as SCED used them: in the key's direction, on the interval's reference, after the cutoff. Those of
    /// buses that the contingency cuts off depend on the dispatch, so they need <see cref="PricedShiftFactors"/>.
    /// </summary>
    public double[] ShiftFactors(int interval, ConstraintKey constraint) => ShiftFactors(interval, constraint, null);

    /// <summary>By bus, as SCED used them: in its direction, on the interval's reference, after the cutoff.</summary>
    public double[] PricedShiftFactors(int interval, ConstraintResult constraint) =>
        ShiftFactors(interval, constraint.Key, constraint.MakeUpFactor);

    public ConstraintLabel Describe(ConstraintKey constraint) => Model.Describe(constraint);

    /// <summary>The <see cref="IslandBalance.Island"/> that a bus is on.</summary>
    public int IslandOf(int bus) => Model.Grid.Topology.IslandOf[bus];

    /// <summary>Each resource's limits and curves as the interval was priced with them.</summary>
    /// <param name="result">The interval.</param>
    /// <param name="previous">The one before it, where the ramps start from; null for the first.</param>
    public abstract IReadOnlyList<ScedResource> Resources(IntervalResult result, IntervalResult? previous);

    /// <summary>
    /// One interval solved again from the same start, with other caps. Null in a market that cannot solve an interval
    /// alone.
    /// </summary>
    /// <param name="interval">From 0.</param>
    /// <param name="previous">The one before it, where the ramps start from; null for the first.</param>
    /// <param name="capOf">A constraint's new cap, or null to keep its own.</param>
    /// <param name="cancellation">Heeded between solves.</param>
    /// <exception cref="PricingException">No answer passed the optimality check.</exception>
    public virtual IntervalResult? Reprice(
        int interval,
        IntervalResult? previous,
        Func<ConstraintKey, double?> capOf,
        CancellationToken cancellation
    ) => null;

    /// <summary>The same case and version under a lowered cap, or under none.</summary>
    internal virtual Market Under(LoweredCap? cap) => this;

    /// <summary>The cap that is due if none of the run's own prices counts.</summary>
    internal LoweredCap? PresumedCap(int interval) =>
        Case.OpeningPeakerNetMargin is null ? null : new MarginWatch(this).CapAt(interval);

    /// <summary>When an interval ends. A day-ahead one is an hour, whatever follows it.</summary>
    internal DateTimeOffset EndOf(int interval) =>
        Design.Commits && Revision >= EngineRevision.Second
            ? Timeline.Times[interval].AddHours(1)
            : Timeline.Steps.End(interval);

    /// <summary>
    /// An island is live if one of these buses, those with an on-line resource, is on it, or DC lines can feed it.
    /// </summary>
    internal IntervalNetwork NetworkOf(int interval, IEnumerable<int> suppliedBuses)
    {
        IEnumerable<int> live = [.. DcLinks.Reach(Model.Grid, suppliedBuses.Select(IslandOf)).Order()];
        if (live.Count() > 1 && Revision >= EngineRevision.Second)
        {
            live = live.OrderByDescending(island => Model.Grid.IslandSizes[island]);
        }

        return new(Model, Timeline.Loads(interval), live, Parameters.ShiftFactorCutoff);
    }

    internal IntervalNetwork NetworkAsPriced(int interval, ScedPrices prices) =>
        new(
            Model,
            Timeline.Loads(interval),
            prices.Islands.Select(island => island.Island),
            Parameters.ShiftFactorCutoff
        );

    /// <summary>By feeder, its own price less its bus's LMP, before any cap. Most have none.</summary>
    internal Dictionary<int, double> Premiums(int interval, ScedPrices prices) =>
        Model.MovingLosses.Count == 0 ? [] : NetworkAsPriced(interval, prices).Premiums(prices);

    /// <summary>By feeder, its shift factor: its bus's, unless the constraint's contingency trips it.</summary>
    internal double[] FeederFactors(int interval, ConstraintResult constraint)
    {
        var byBus = PricedShiftFactors(interval, constraint);
        double[] factors =
        [
            .. Enumerable.Range(0, Case.FromEnd(Case.DcLines.Count)).Select(feeder => byBus[Case.BusOfFeeder(feeder)]),
        ];
        var network = NetworkOf(interval, []);
        foreach (
            var (feeder, excess) in network.TrippedFactors(constraint.Key, network.Cutoff, constraint.MakeUpFactor)
        )
        {
            factors[feeder] += excess;
        }

        return factors;
    }

    /// <summary>These prices by bus, after whatever the market does to LMPs once it has solved.</summary>
    private protected virtual double[] Capped(double[] lmps, ScedPrices prices) => lmps;

    private double[] ShiftFactors(int interval, ConstraintKey constraint, double? makeUp)
    {
        var factors = new double[Case.Buses.Count];
        NetworkOf(interval, []).ShiftFactors(constraint, Parameters.ShiftFactorCutoff, factors, makeUp);
        return factors;
    }
}

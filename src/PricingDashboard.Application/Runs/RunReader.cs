using System.Runtime.CompilerServices;
using BitFaster.Caching;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Formats.Results;

namespace PricingDashboard.Storage;

/// <summary>The results of one run. Safe to share between threads.</summary>
public sealed class RunReader
{
    private readonly RunChunks chunks;
    private readonly IReadOnlyList<UnsecuredOutage>? unsecured;
    private readonly IAsyncCache<int, IntervalResult[]> recent = Caches.Create<int, IntervalResult[]>(capacity: 12);
    private readonly IAsyncCache<int, RunSettlement> settlement = Caches.Create<int, RunSettlement>();
    private readonly IAsyncCache<int, PointSeries> busPrices = Caches.Create<int, PointSeries>(capacity: 8);

    internal RunReader(
        StoredRun run,
        Market market,
        ParameterVersion version,
        IReadOnlyList<IntervalSummary> summaries,
        IReadOnlyList<UnsecuredOutage>? unsecured,
        RunChunks chunks
    )
    {
        Run = run;
        Market = market;
        Version = version;
        Summaries = summaries;
        this.unsecured = unsecured;
        this.chunks = chunks;
    }

    /// <summary>As it stood when it was opened.</summary>
    public StoredRun Run { get; }

    public Market Market { get; }
    public MarketCase Case => Market.Case;

    /// <summary>The run's own copy.</summary>
    public ParameterVersion Version { get; }

    /// <summary>Every interval of a run that is done; else those before the first that is not priced.</summary>
    public IReadOnlyList<IntervalSummary> Summaries { get; }

    public CapHistory CapHistory => field ??= CapHistory.Of(Market, Summaries);

    /// <summary>Those of pricing: as stored once the run is done, and until then those that hold throughout.</summary>
    public IReadOnlyList<string> Warnings => Run.Status == RunStatus.Done ? Run.Warnings : Market.Warnings;

    /// <summary>
    /// As stored. A run that is not done, or is of release 0.1.0, has them from its revision's market.
    /// </summary>
    public IReadOnlyList<UnsecuredOutage> UnsecuredOutages => unsecured ?? Market.UnsecuredOutages;

    /// <summary>The interval at this position in <see cref="Summaries"/>.</summary>
    public async Task<IntervalResult> IntervalAsync(int interval, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(interval);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(interval, Summaries.Count);
        var chunk = Market.ChunkOf(interval);
        var results = await recent
            .GetAsync(chunk, () => ReadAsync(chunk, CancellationToken.None))
            .WaitAsync(cancellation);
        return results[interval - results[0].Summary.Index];
    }

    /// <summary>All of them in order, with one chunk in memory at a time.</summary>
    public async IAsyncEnumerable<IntervalResult> IntervalsAsync(
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        for (var chunk = 0; Summaries.Count > 0 && chunk <= Market.ChunkOf(Summaries.Count - 1); chunk++)
        {
            foreach (var result in await ReadAsync(chunk, cancellation))
            {
                yield return result;
            }
        }
    }

    /// <summary>The whole run, for the JSON and the exports.</summary>
    public ResultRun Results(CancellationToken cancellation = default) =>
        new(Market, IntervalsAsync(cancellation)) { UnsecuredOutages = UnsecuredOutages };

    /// <summary>Worked out once, on the thread pool.</summary>
    public Task<RunSettlement> SettlementAsync(CancellationToken cancellation = default) =>
        settlement.GetAsync(0, SettleAsync).WaitAsync(cancellation);

    /// <summary>A bus's price in each quarter hour of the settlement; null if the case has no such bus.</summary>
    public async Task<PointSeries?> BusPricesAsync(string busId, CancellationToken cancellation = default)
    {
        var (index, bus) = Case.Buses.Index().FirstOrDefault(each => each.Item.Id == busId);
        return bus is null ? null : await busPrices.GetAsync(index, () => PriceBusAsync(index)).WaitAsync(cancellation);
    }

    // A shared chunk holds the other run's adders.
    private async Task<IntervalResult[]> ReadAsync(int chunk, CancellationToken cancellation) =>
        Array.ConvertAll(await chunks.ReadAsync(Run.DispatchRunId ?? Run.Id, chunk, cancellation), result =>
            result with
            {
                Summary = Summaries[result.Summary.Index],
            }
        );

    private async Task<RunSettlement> SettleAsync()
    {
        var accumulator = new SettlementAccumulator(Market);
        await foreach (var result in IntervalsAsync())
        {
            accumulator.Add(result);
        }

        return accumulator.Finish();
    }

    private async Task<PointSeries> PriceBusAsync(int bus)
    {
        var pricer = new PointPricer(Market);
        var prices = new List<double>();
        await foreach (var (summary, detail) in IntervalsAsync())
        {
            prices.AddRange(pricer.Add(summary, detail.Prices).Select(quarter => quarter.Price(bus)));
        }

        return new(pricer.Points.All[bus], [.. prices, .. pricer.Finish().Select(quarter => quarter.Price(bus))]);
    }
}

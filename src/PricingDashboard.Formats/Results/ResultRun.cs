using PricingDashboard.Engine;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Formats.Results;

/// <summary>A whole run, as result tables read it.</summary>
/// <param name="Market">What priced it.</param>
/// <param name="Intervals">In order, and read at most once.</param>
public sealed record ResultRun(Market Market, IAsyncEnumerable<IntervalResult> Intervals)
{
    /// <summary>The market's, unless a stored run has its own.</summary>
    public IReadOnlyList<UnsecuredOutage> UnsecuredOutages
    {
        get => field ?? Market.UnsecuredOutages;
        init;
    }

    /// <summary>
    /// All that a table of the whole run may read of each interval. The JSON keeps these until its intervals are
    /// written, which spares it holding every bus's price.
    /// </summary>
    internal IAsyncEnumerable<(IntervalSummary Summary, ScedPrices Prices)> Duals
    {
        get => field ?? Intervals.Select(result => (result.Summary, result.Detail.Prices));
        init;
    }

    /// <summary>In one batch, once every interval is settled.</summary>
    internal async IAsyncEnumerable<IEnumerable<TRow>> SettledAsync<TRow>(Func<RunSettlement, IEnumerable<TRow>> rowsOf)
    {
        var accumulator = new SettlementAccumulator(Market);
        await foreach (var result in Intervals)
        {
            accumulator.Add(result);
        }

        yield return rowsOf(accumulator.Finish());
    }
}

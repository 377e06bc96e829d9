using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Markets;

/// <summary>
/// One step in pricing. A market is a list of them, in <see cref="MarketStages"/>. Safe to share between threads.
/// </summary>
internal interface IMarketStage
{
    /// <summary>Those that hold for the whole run.</summary>
    IEnumerable<string> Warnings => [];

    /// <summary>Whether it starts from the result of the interval before.</summary>
    bool LinksIntervals => false;

    /// <summary>
    /// Works on intervals that are decided together: one in real time, an operating day in the day-ahead market.
    /// </summary>
    void Run(IReadOnlyList<IntervalWork> horizon);

    /// <summary>Does again, from a stored result and without solving, whatever it did to the resources.</summary>
    void Restore(IntervalWork work, IntervalResult stored) { }

    /// <summary>Does again whatever it did to the LMPs that follow from these duals.</summary>
    double[] RestoreLmps(double[] lmps, ScedPrices prices) => lmps;
}

/// <summary>A stage that takes each interval by itself.</summary>
internal interface IIntervalStage : IMarketStage
{
    void Run(IntervalWork work);

    void IMarketStage.Run(IReadOnlyList<IntervalWork> horizon)
    {
        foreach (var work in horizon)
        {
            Run(work);
        }
    }
}

/// <summary>
/// A stage that sets <see cref="IntervalSummary.Adders"/> from the rest of the summary, so that runs and studies can
/// price one dispatch under many versions.
/// </summary>
internal interface IAdderStage : IIntervalStage
{
    IntervalSummary Price(IntervalSummary summary);

    void IIntervalStage.Run(IntervalWork work) => work.Summary = Price(work.Summary);
}

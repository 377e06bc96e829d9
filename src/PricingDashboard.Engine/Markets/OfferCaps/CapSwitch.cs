using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Markets;

/// <summary>
/// Switches the offer cap inside a run. Chunks are priced in any order, under the cap that the case alone implies.
/// This takes their intervals in order, and prices again those for which the prices before them imply another.
/// </summary>
public sealed class CapSwitch(Market market)
{
    private readonly CapWatch watch = new(market);
    private IntervalResult? last;

    /// <summary>In a ramp-linked run, whether the dispatch has left the path on which it was first priced.</summary>
    private bool hasDiverged;

    /// <summary>
    /// How many of a run's first intervals can stand as they are. They may have been priced under another version with
    /// the same dispatch, or be partly confirmed.
    /// </summary>
    public static int Standing(Market market, IReadOnlyList<IntervalSummary> run)
    {
        var caps = new CapSwitch(market);
        return run.TakeWhile(summary => caps.Keep(summary) is not null).Count();
    }

    /// <summary>The next interval with this market's adders, or null if it must be priced again.</summary>
    public IntervalResult? Keep(IntervalResult priced) =>
        Keep(priced.Summary) is { } summary ? last = priced with { Summary = summary } : null;

    /// <summary>The interval that <see cref="Keep(IntervalResult)"/> has just refused.</summary>
    /// <exception cref="PricingException">No answer passed the optimality check.</exception>
    public IntervalResult PriceAgain(int interval, CancellationToken cancellation)
    {
        last = market.Under(watch.CapAt(interval)).Reprice(interval, last, _ => null, cancellation)
            ?? throw new InvalidOperationException("This market's cap does not depend on its prices.");
        watch.Add(last.Summary);
        return last;
    }

    private IntervalSummary? Keep(IntervalSummary summary)
    {
        // A day-ahead day has the cap of its first hour, which the case alone decides.
        var due = market.Design.Commits ? summary.LoweredCap : watch.CapAt(summary.Index);

        // A later interval may start from a dispatch under either cap, and does not say which.
        var isSwitched = due != summary.LoweredCap || due != market.PresumedCap(summary.Index);
        hasDiverged |= isSwitched && market is { IsRampLinked: true, Design.Commits: false };
        if (hasDiverged || due != summary.LoweredCap)
        {
            return null;
        }

        summary = market.WithAdders(summary);
        watch.Add(summary);
        return summary;
    }
}

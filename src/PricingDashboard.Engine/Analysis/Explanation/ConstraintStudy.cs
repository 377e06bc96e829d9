using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Explanation;

/// <summary>A change of base point, with the unit's shift factor on the constraint.</summary>
public sealed record UnitMove(Resource Resource, double FromMw, double ToMw, double ShiftFactor)
{
    public double Mw => ToMw - FromMw;

    /// <summary>What the move takes off the constraint's flow.</summary>
    public double ReliefMw => (Resource.IsLoad() ? 1 : -1) * ShiftFactor * Mw;
}

/// <summary>The difference between two solves of one interval.</summary>
/// <param name="Moves">Those that change the flow most come first.</param>
/// <param name="ShortageMw">The rise in under-generation.</param>
/// <param name="SurplusMw">The rise in over-generation.</param>
public sealed record Redispatch(IReadOnlyList<UnitMove> Moves, double ShortageMw, double SurplusMw);

/// <summary>What SCED would have done under a higher cap.</summary>
/// <param name="Cap">$/MW: the least, to the cent, that does it.</param>
/// <param name="ReliefMw">The fall in the violation.</param>
/// <param name="Redispatch">From the interval as it was priced.</param>
/// <param name="OtherViolationMw">The rise in the violations of other elements.</param>
public sealed record Relief(double Cap, double ReliefMw, Redispatch Redispatch, double OtherViolationMw);

/// <summary>What higher caps would have done to a violation.</summary>
/// <param name="Cheapest">The first MW of relief, or all that there is if less. Null if there is none.</param>
/// <param name="Clearing">Null if no cap up to <paramref name="HighestCapTried"/> clears it.</param>
/// <param name="UnavoidableMw">
/// What remains with every unit at the limit that helps. Above zero, no cap can clear it.
/// </param>
/// <param name="HighestCapTried">$/MW.</param>
public sealed record CapStudy(Relief? Cheapest, Relief? Clearing, double UnavoidableMw, double HighestCapTried);

/// <summary>
/// Explains a constraint by solving its interval again with another cap on it. The contingencies of one branch and
/// direction share a cap, so they change together. For one thread.
/// </summary>
public sealed class ConstraintStudy(
    IntervalExplainer interval,
    ConstraintResult constraint,
    CancellationToken cancellation = default
)
{
    private const double LeastMw = 1e-3;
    private const double FirstReliefMw = 1;
    private static readonly long[] CeilingCents = [10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000];

    private readonly double[] factors = interval.Market.FeederFactors(interval.Result.Summary.Index, constraint);
    private readonly Dictionary<long, IntervalResult?> solved = [];

    /// <summary>
    /// From the interval without this limit to the interval as priced. Null if the market cannot solve it again.
    /// </summary>
    /// <exception cref="PricingException">No answer passed the optimality check.</exception>
    public Redispatch? Moves() => Solve(0) is { } free ? Between(free, interval.Result) : null;

    /// <summary>Null if the constraint is not violated, or the market cannot solve the interval again.</summary>
    /// <exception cref="PricingException">No answer passed the optimality check.</exception>
    public CapStudy? HigherCaps()
    {
        var own = (long)Math.Floor(constraint.Cap * 100);
        var violation = Violation(interval.Result);
        var unavoidable = Math.Max(0, Rows(interval.Result.Detail.Prices).Select(Unavoidable).DefaultIfEmpty().Max());
        if (constraint.ViolationMw == 0 || Ceiling(own, unavoidable) is not (var ceiling, { } best))
        {
            return null;
        }

        // Once the flow is at its limit, the shadow price is the cost of the last MW: nearly always the answer, without
        // a search.
        var last = (long)
            Math.Round(100 * Math.Max(ShadowPrice(best.Detail.Prices), ShadowPrice(best.Detail.Reference?.Prices)));
        var left = Violation(best);
        var guesses = new[] { last + 1, last - 1, own + 1 };
        return new(
            left < violation - LeastMw || left == 0
                ? Least(Math.Max(left, violation - FirstReliefMw), own, ceiling, guesses)
                : null,
            left == 0 ? Least(0, own, ceiling, guesses) : null,
            unavoidable < LeastMw ? 0 : unavoidable,
            ceiling / 100.0
        );
    }

    /// <summary>
    /// Raises the cap tenfold until nothing more can be had. Huge caps strain the solver, so the last proven answer
    /// stands.
    /// </summary>
    private (long Cents, IntervalResult? Result) Ceiling(long own, double unavoidable)
    {
        (long Cents, IntervalResult? Result) best = (own, null);
        foreach (var cents in CeilingCents.Where(cents => cents > own).DefaultIfEmpty(own * 10))
        {
            try
            {
                best = (cents, At(cents));
            }
            catch (PricingException) when (best.Result is not null)
            {
                break;
            }

            if (best.Result is null || Violation(best.Result) <= unavoidable + IntervalExplainer.SameMw)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>Bisects for the least cap that leaves no more than this violation.</summary>
    private Relief Least(double violationMw, long low, long high, long[] guesses)
    {
        while (high - low > 1)
        {
            var cents = guesses.FirstOrDefault(guess => guess > low && guess < high, (low + high) / 2);
            (low, high) =
                Violation(At(cents)!) <= violationMw + IntervalExplainer.SameMw ? (low, cents) : (cents, high);
        }

        var before = interval.Result;
        var after = At(high)!;
        var relief = Violation(before) - Violation(after);
        return new(
            high / 100.0,
            relief,
            Between(before, after),
            after.Summary.ViolationMw - before.Summary.ViolationMw + relief
        );
    }

    // Just under the cent, so that a cap which only ties with the cost of relief does not count as buying it.
    private IntervalResult? At(long cents) =>
        solved.TryGetValue(cents, out var known) ? known : solved[cents] = Solve((cents / 100.0) - 1e-4);

    private IntervalResult? Solve(double cap) =>
        interval.Market.Reprice(
            interval.Result.Summary.Index,
            interval.Previous,
            key => SharesCap(key) ? cap : null,
            cancellation
        );

    private bool SharesCap(ConstraintKey key) => key.CapGroup() == constraint.Key.CapGroup();

    private IEnumerable<ConstraintResult> Rows(ScedPrices? prices) =>
        (prices?.Constraints ?? []).Where(row => SharesCap(row.Key));

    private double Violation(IntervalResult result) =>
        Rows(result.Detail.Prices).Select(row => row.ViolationMw).DefaultIfEmpty().Max();

    private double ShadowPrice(ScedPrices? prices) => Rows(prices).Sum(row => row.ShadowPrice);

    // Power balance gives way to a high enough cap, so each unit may move alone.
    private double Unavoidable(ConstraintResult row)
    {
        var own = interval.Market.FeederFactors(interval.Result.Summary.Index, row);
        var source = interval.Market.Case;
        return row.FlowMw
            - row.LimitMw
            + interval.Result.Detail.DcLineFlowMw.Select(DcLineRelief).Sum()
            + interval
                .Resources.Index()
                .Sum(entry =>
                {
                    var factor = entry.Item.Sign * own[entry.Index];
                    var limits = entry.Item.Limits;
                    return factor
                        * ((factor > 0 ? limits.Ldl : limits.Hdl) - interval.Result.Detail.BasePointMw[entry.Index]);
                });

        double DcLineRelief(double mw, int k)
        {
            var line = source.DcLines[k];
            var factor = own[source.ToEnd(k)] - own[source.FromEnd(k)];
            var isIdle = double.IsNaN(interval.Lmps[line.From] + interval.Lmps[line.To]);
            return isIdle ? 0 : factor * ((factor > 0 ? line.MinMw : line.MaxMw) - mw);
        }
    }

    private Redispatch Between(IntervalResult from, IntervalResult to)
    {
        var before = from.Detail.BasePointMw;
        var after = to.Detail.BasePointMw;
        var moves = interval.Resources.Select(
            (unit, r) => new UnitMove(unit.Resource, before[r], after[r], factors[r])
        );
        return new(
            [
                .. moves
                    .Where(move => Math.Abs(move.Mw) >= LeastMw)
                    .OrderByDescending(move => Math.Round(Math.Abs(move.ReliefMw), 6)),
            ],
            to.Summary.UnderGenerationMw - from.Summary.UnderGenerationMw,
            to.Summary.OverGenerationMw - from.Summary.OverGenerationMw
        );
    }
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.CoOptimization;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Comparison;

/// <summary>One step from the ORDC's mean price to the co-optimized one, in $/MWh.</summary>
public sealed record GapPart(string Cause, double Value, string Reason);

/// <summary>
/// Why the price under the ORDC differs from the co-optimized one. Each step reprices every interval with one more
/// thing as co-optimization has it, so the steps sum to the gap. Means are weighted by energy.
/// </summary>
public sealed record DesignGap(double WithOrdc, double CoOptimized, IReadOnlyList<GapPart> Parts)
{
    /// <summary>An interval is scarce where either market prices reserves this high.</summary>
    private const double ScarcePrice = 10;

    /// <summary>From two runs of one case, with their intervals at the same times. Null without load.</summary>
    public static DesignGap? Of(
        IReadOnlyList<IntervalSummary> ordc,
        IReadOnlyList<IntervalSummary> coOptimized,
        Market coOptimizedMarket
    )
    {
        var scale = new ServiceDemands(coOptimizedMarket.Case, coOptimizedMarket.Parameters.CoOptimization!).Scale;
        List<Pair> pairs = [.. ordc.Zip(coOptimized, (a, b) => new Pair(a, b, coOptimizedMarket.InForceAt(b), scale))];
        if (pairs.Sum(pair => pair.Mwh) <= 0)
        {
            return null;
        }

        var scarce = pairs.FindAll(pair =>
            Math.Max(pair.WithRtorpa, pair.AtAwards) - pair.A.SystemLambda >= ScarcePrice
        );
        GapPart[] reserves =
            coOptimizedMarket.Case.Services.Demand.Count > 0
                ? [OwnCurves(pairs)]
                : [Curve(pairs, scarce), Reserves(pairs, scarce), Dispatch(pairs)];
        return new(
            Mean(pairs, pair => pair.A.LoadPrice()),
            Mean(pairs, pair => pair.B.LoadPrice()),
            [
                .. reserves,
                new(
                    "Deployment adder",
                    Mean(pairs, pair => (pair.B.Rtordpa() ?? 0) - (pair.A.Rtordpa() ?? 0)),
                    "Under the ORDC, the pricing run moves along energy offers alone, and RTORPA may leave it no room "
                        + "under VOLL. Under co-optimization it also uses up reserves, and so climbs their demand curves."
                ),
                new(
                    "Congestion",
                    Mean(pairs, pair => Congestion(pair.B) - Congestion(pair.A)),
                    "The load-weighted LMP less lambda, which is zero but for islands, the cutoff and the cap at VOLL."
                ),
            ]
        );
    }

    private static GapPart Curve(List<Pair> pairs, List<Pair> scarce) =>
        new(
            "One curve for two",
            Mean(pairs, pair => pair.AtSameReserves - pair.WithRtorpa),
            "The ORDC prices on-line reserves on a curve of their own, and has floors. The aggregate curve prices "
                + "on-line and off-line reserves alike, with its own mu and sigma."
                + InScarcity(
                    scarce,
                    $"RTOLCAP is {Mean(scarce, pair => pair.A.Adders!.Rtolcap):#,0} MW "
                        + $"and RTOFFCAP {Mean(scarce, pair => pair.A.Adders!.Rtoffcap):#,0} MW"
                )
        );

    private static GapPart Reserves(List<Pair> pairs, List<Pair> scarce) =>
        new(
            "Reserves counted",
            Mean(pairs, pair => pair.AtAwards - pair.AtSameReserves),
            "The ORDC counts headroom by its formula. Co-optimization counts what it awards."
                + InScarcity(
                    scarce,
                    $"the formula gives {Mean(scarce, pair => pair.FormulaMw):#,0} MW "
                        + $"and the upward awards are {Mean(scarce, pair => pair.AwardedMw):#,0} MW"
                )
        );

    private static GapPart Dispatch(List<Pair> pairs) =>
        new(
            "Dispatch and offers",
            Mean(pairs, pair => pair.B.SystemLambda - pair.AtAwards),
            "Co-optimization moves services onto dear units and frees cheap ones for energy, under its own offer cap. "
                + "Without it, SCED must reach the dearest offers and the penalty while reserves are still held back."
        );

    private static GapPart OwnCurves(List<Pair> pairs) =>
        new(
            "Reserves and dispatch",
            Mean(pairs, pair => pair.B.SystemLambda - pair.WithRtorpa),
            "Co-optimized lambda on the case's own demand curves, less lambda plus RTORPA."
        );

    private static string InScarcity(List<Pair> scarce, string facts) =>
        scarce.Sum(pair => pair.Mwh) > 0 ? $" In the {scarce.Count:#,0} scarce intervals, on average, {facts}." : "";

    private static double Congestion(IntervalSummary interval) => interval.LoadWeightedLmp - interval.SystemLambda;

    private static double Mean(List<Pair> pairs, Func<Pair, double> value) =>
        pairs.Sum(pair => value(pair) * pair.Mwh) / pairs.Sum(pair => pair.Mwh);

    /// <summary>An interval under the ORDC (A), and under the co-optimizing market (B).</summary>
    private sealed record Pair(IntervalSummary A, IntervalSummary B, Market Joint, double Scale)
    {
        public double Mwh => A.LoadMw * A.Minutes / 60;
        public double FormulaMw => A.Adders!.Rtolcap + A.Adders.Rtoffcap;

        public double AwardedMw =>
            B.Services.Where(result => result.Service != AncillaryService.RegDown).Sum(result => result.AwardedMw);

        public double WithRtorpa => A.PriceAt(A.SystemLambda) - (A.Rtordpa() ?? 0);
        public double AtSameReserves => WithAggregateCurve(FormulaMw);
        public double AtAwards => WithAggregateCurve(AwardedMw);

        /// <summary>A's lambda plus the aggregate ORDC's value of these reserves, within VOLL.</summary>
        private double WithAggregateCurve(double reservesMw)
        {
            var rules = Joint.Parameters.CoOptimization!;
            var mw = reservesMw / Scale;
            var value = mw < rules.MinimumContingencyMw ? rules.Voll : new AggregateOrdc(rules).PriceAt(mw);
            return Math.Min(rules.Voll, A.SystemLambda + value);
        }
    }
}

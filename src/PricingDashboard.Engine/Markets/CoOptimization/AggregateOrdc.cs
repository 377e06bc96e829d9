using MathNet.Numerics.Distributions;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>The aggregate ORDC, and its split into a demand curve for each service (Nodal Protocols 4.4.12).</summary>
public sealed class AggregateOrdc(CoOptimizationParameters rules)
{
    private const double MinPrice = 0.01;
    private const double MinEcrsMw = 40;
    private const double MinNonSpinMw = 10;

    /// <summary>The price of each 1 MW slice, from X upward, while it exceeds a cent.</summary>
    public IReadOnlyList<double> Slices =>
        field ??= [
            .. Enumerable
                .Range(0, int.MaxValue)
                .Select(k => PriceAt(rules.MinimumContingencyMw + k))
                .TakeWhile(price => price > MinPrice),
        ];

    /// <summary>The curve at these reserves, from X upward.</summary>
    public double PriceAt(double reservesMw) =>
        rules.Voll * Normal.CDF(0, 1, (rules.MinimumContingencyMw + rules.Mu - reservesMw) / rules.Sigma);

    /// <summary>How the first X MW are shared among the upward services.</summary>
    public (double RegUp, double Rrs, double Ecrs, double NonSpin) FirstShares(
        double regUpPlan,
        double rrsPlan,
        double ecrsPlan
    )
    {
        var x = rules.MinimumContingencyMw;
        var a = Math.Min(0.9 * regUpPlan, x - MinEcrsMw - MinNonSpinMw);
        var b = 0.9 * rrsPlan;
        var c = 0.3 * ecrsPlan;
        var excess = a + b + c + MinNonSpinMw - x;
        if (excess < 0)
        {
            return (a, b, c, x - a - b - c);
        }

        if (a + b + MinEcrsMw + MinNonSpinMw > x)
        {
            return (a, x - MinEcrsMw - MinNonSpinMw - a, MinEcrsMw, MinNonSpinMw);
        }

        var fromRrs = Math.Min(b, excess / 2);
        return (a, b - fromRrs, c - (excess - fromRrs), MinNonSpinMw);
    }

    /// <summary>
    /// A curve for each service. Both the plan and the result are in the order of <see cref="AncillaryService"/>.
    /// </summary>
    /// <param name="planMw">What is required of each.</param>
    /// <param name="scale">Multiplies the aggregate curve's MW, and not the plan's.</param>
    public IReadOnlyList<DemandCurve> Split(IReadOnlyList<double> planMw, double scale = 1)
    {
        double Plan(AncillaryService service) => planMw[(int)service] / scale;
        var first = FirstShares(Plan(AncillaryService.RegUp), Plan(AncillaryService.Rrs), Plan(AncillaryService.Ecrs));
        var regUp = new Share(Plan(AncillaryService.RegUp), first.RegUp, rules.Voll + rules.RegUpPremium);
        var regDown = new Share(Plan(AncillaryService.RegDown), Plan(AncillaryService.RegDown), rules.Voll);
        var rrs = new Share(Plan(AncillaryService.Rrs), first.Rrs, rules.Voll + rules.RrsPremium);
        var ecrs = new Share(Plan(AncillaryService.Ecrs), first.Ecrs, rules.Voll + rules.EcrsPremium);
        var nonSpin = new Share(Plan(AncillaryService.NonSpin), first.NonSpin, rules.Voll);

        var ecrsTurn = true;
        var beyondPlans = new List<Block>();
        foreach (var price in Spread(rrs, Spread(regUp, Slices, rules.RegUpLeastPrice), rules.RrsLeastPrice))
        {
            var taker = ecrs.Wanted > 0 && (ecrsTurn || nonSpin.Wanted == 0) ? ecrs : nonSpin;
            ecrsTurn = taker != ecrs;
            var rest = 1 - taker.Take(price);
            if (rest > 0)
            {
                beyondPlans.Add(new(rest, price));
            }
        }

        return [Curve(regUp, []), Curve(regDown, []), Curve(rrs, []), Curve(ecrs, []), Curve(nonSpin, beyondPlans)];

        // A plan that the slices cannot fill goes on at the floor.
        DemandCurve Curve(Share share, List<Block> beyond) =>
            new(
                share
                    .Blocks.Append(new(share.Wanted, 0))
                    .Select(block => block with { Price = Math.Max(block.Price, rules.DemandFloor) })
                    .Concat(beyond)
                    .Select(block => block with { Mw = block.Mw * scale })
            );
    }

    /// <summary>Fills a plan with evenly spaced slices down to a price, and returns the slices left.</summary>
    private static List<double> Spread(Share share, IReadOnlyList<double> slices, double leastPrice)
    {
        var pool = slices.Count(price => price >= leastPrice);
        var count = (int)Math.Min(pool, Math.Ceiling(share.Wanted));
        var taken = new bool[slices.Count];
        for (var k = 0; k < count; k++)
        {
            var slice = count == 1 ? 0 : (int)Math.Round(k * (pool - 1.0) / (count - 1));
            taken[slice] = true;
            share.Take(slices[slice]);
        }

        return [.. slices.Where((_, slice) => !taken[slice])];
    }

    /// <summary>One service's blocks within its plan, as they are dealt.</summary>
    private sealed class Share(double planMw, double firstMw, double firstPrice)
    {
        public List<Block> Blocks { get; } = [new(firstMw, firstPrice)];

        /// <summary>Rounded, so that a tenth of 400 MW is 40 slices and not 41.</summary>
        public double Wanted { get; private set; } = Math.Max(0, Math.Round(planMw - firstMw, 8));

        public double Take(double price)
        {
            var mw = Math.Min(1, Wanted);
            Blocks.Add(new(mw, price));
            Wanted -= mw;
            return mw;
        }
    }
}

using Google.OrTools.LinearSolver;
using PricingDashboard.Engine.Zonal;

namespace PricingDashboard.Engine.Tests.Zonal;

public class BulletinTests
{
    [Fact]
    public void Random_markets_match_the_equations_as_printed_and_round_trip_through_the_verification()
    {
        var random = new Random(21);
        var congested = 0;
        double Between(double low, double high) => low + ((high - low) * random.NextDouble());
        BidBlock[] Blocks(double low, double high) =>
            [.. Enumerable.Range(0, 3).Select(_ => new BidBlock(Between(20, 60), Between(low, high)))];
        for (var trial = 0; trial < 60; trial++)
        {
            Bidder[] bidders =
            [
                .. Enumerable
                    .Range(0, 10)
                    .Select(r => new Bidder(
                        r % 5,
                        500,
                        Blocks(30, 90),
                        Blocks(0, 45),
                        Between(3, 9),
                        Between(3, 9),
                        Between(-30, 30)
                    )),
            ];
            double[] loads = [.. Enumerable.Range(0, 5).Select(_ => Between(975, 1025))];
            (double, double[] Factors)[] cscs =
            [
                .. Enumerable
                    .Range(0, 6)
                    .Select(_ => (Between(5, 40), loads.Select(_ => Between(-0.4, 0.4)).ToArray())),
            ];
            var market = ZonalCases.Of([.. loads.Select(mw => new[] { mw })], bidders, cscs).Under2005();
            var (summary, detail) = market.Price().Single();

            var (cost, up, down) = SolveAsPrinted(loads, bidders, cscs);
            Assert.Equal(cost, summary.Cost, 0.01);
            Assert.All(detail.Deployments, (deployment, r) =>
                Assert.Equal(0, Math.Abs(up[r] - deployment.UpMw) + Math.Abs(down[r] - deployment.DownMw), 0.001)
            );

            var binding = detail.Prices.Constraints.Where(csc => csc.ShadowPrice > 0).ToList();
            var fit = PriceVerification.Of(
                market.Lmps(0, detail.Prices),
                binding.ConvertAll(csc => cscs[csc.Key.Element].Factors)
            );
            Assert.Equal(summary.SystemLambda, fit.SystemMcpe!.Value, 1e-6);
            Assert.All(binding, (csc, k) => Assert.Equal(csc.ShadowPrice, fit.ShadowPrices[k]!.Value, 1e-6));
            Assert.Equal(0, fit.LargestResidual, 1e-6);
            congested += Math.Sign(binding.Count);
        }

        Assert.InRange(congested, 20, 60);
    }

    [Fact]
    public void Prices_that_no_marked_csc_explains_leave_a_residual()
    {
        var fit = PriceVerification.Of([10, 20, double.NaN, 60], []);

        Assert.Equal(30, fit.SystemMcpe!.Value, 9);
        Assert.Equal([-20, -10, double.NaN, 30], fit.Residuals.Select(residual => Math.Round(residual, 9)));
    }

    [Fact]
    public void A_csc_and_its_reverse_cannot_be_told_apart_but_the_rest_is_found()
    {
        // λ = 40, with 50 on the first CSC and 10 on the third.
        var fit = PriceVerification.Of(
            [20, 45, 37, 42],
            [
                [0.4, -0.1, 0, 0],
                [-0.4, 0.1, 0, 0],
                [0, 0, 0.3, -0.2],
            ]
        );

        Assert.False(fit.IsDetermined);
        Assert.Equal(
            [40, null, null, 10],
            fit.ShadowPrices.Prepend(fit.SystemMcpe)
                .Select(price => price is double known ? Math.Round(known, 9) : price)
        );
    }

    [Fact]
    public void More_unknowns_than_prices_are_not_determined() =>
        Assert.False(
            PriceVerification
                .Of(
                    [20, 45],
                    [
                        [0.4, -0.1],
                        [0.1, 0.3],
                    ]
                )
                .IsDetermined
        );

    /// <summary>Equations 1 to 7, with a variable for each block.</summary>
    private static (double Cost, double[] Up, double[] Down) SolveAsPrinted(
        double[] loads,
        Bidder[] bidders,
        (double LimitMw, double[] Factors)[] cscs
    )
    {
        using var lp = Solver.CreateSolver("GLOP");
        double Surplus(double[] factors) =>
            bidders.Sum(b => b.ScheduleMw * factors[b.Zone]) - loads.Zip(factors, (mw, factor) => mw * factor).Sum();
        var excess = Surplus([.. loads.Select(_ => 1.0)]);
        var balance = lp.MakeConstraint(-excess, -excess);
        var limits = Array.ConvertAll(cscs, csc =>
            lp.MakeConstraint(double.NegativeInfinity, csc.LimitMw - Surplus(csc.Factors))
        );
        var variables = Array.ConvertAll(bidders, b =>
        {
            var up = b.RampUp!.Value;
            var down = b.RampDown!.Value;
            var previous = b.PreviousMw;
            var undoDown = Math.Min(Math.Max(0, -previous) / down, 10);
            var undoUp = Math.Min(Math.Max(0, previous) / up, 10);
            var ramp = lp.MakeConstraint(
                previous - (undoUp * up) - ((10 - undoUp) * down),
                previous + (undoDown * down) + ((10 - undoDown) * up)
            );
            Variable Add(BidBlock block, int sign)
            {
                var mw = lp.MakeNumVar(0, block.Mw, "");
                lp.Objective().SetCoefficient(mw, sign * block.Price);
                balance.SetCoefficient(mw, sign);
                ramp.SetCoefficient(mw, sign);
                foreach (var (limit, csc) in limits.Zip(cscs))
                {
                    limit.SetCoefficient(mw, sign * csc.Factors[b.Zone]);
                }

                return mw;
            }

            return (
                Up: Array.ConvertAll(b.Up, block => Add(block, 1)),
                Down: Array.ConvertAll(b.Down, block => Add(block, -1))
            );
        });
        Assert.Equal(Solver.ResultStatus.OPTIMAL, lp.Solve());
        return (
            lp.Objective().Value(),
            [.. variables.Select(v => v.Up.Sum(mw => mw.SolutionValue()))],
            [.. variables.Select(v => v.Down.Sum(mw => mw.SolutionValue()))]
        );
    }
}

using PricingDashboard.Engine.Solvers;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Ties;

public class ProjectionTests
{
    private static readonly Term[] SumOfThree = [new(0, 1), new(1, 1), new(2, 1)];

    [Fact]
    public void A_sum_is_shared_by_weight_until_a_bound_stops_it()
    {
        Unknown[] unknowns = [new(60, 0, 100, 1), new(0, 0, 100, 2), new(0, 0, 15, 3)];

        // By weight the third would take 30. It takes 15, and the others share 45 as one to two.
        AssertNear([15, 30, 15], Nearest(unknowns, [new(SumOfThree, 0, 0)]), 1e-9);
    }

    [Fact]
    public void A_limit_that_was_met_on_the_way_is_let_go()
    {
        Unknown[] unknowns = [new(5, -10, 10, 1), new(5, -10, 10, 1)];

        // 10x ≥ 10 is the most violated at the origin, but x + y ≥ 4 alone binds, at (2, 2).
        FaceRow[] rows =
        [
            new([new(0, 10)], 40, double.PositiveInfinity),
            new([new(0, 1), new(1, 1)], 6, double.PositiveInfinity),
        ];

        AssertNear([2, 2], Nearest(unknowns, rows), 1e-9);
    }

    [Fact]
    public void An_equality_given_twice_counts_once()
    {
        Unknown[] unknowns = [new(3e6, 0, 1e7, 1), new(0, 0, 1e7, 1), new(0, 0, 1e7, 1)];
        var third = Array.ConvertAll(SumOfThree, term => term with { Coefficient = 1.0 / 3 });

        AssertNear([1e6, 1e6, 1e6], Nearest(unknowns, [new(SumOfThree, 0, 0), new(third, 0, 0)]), 1e-6);
    }

    /// <summary>The two methods share no code. Many limits bind at the start, as on a real face.</summary>
    [Fact]
    public void It_agrees_with_the_method_of_multipliers() => Assert.All(Enumerable.Range(0, 200), seed =>
        {
            var random = new Random(seed);
            var size = random.Next(2, 12);
            Unknown[] unknowns =
            [
                .. Enumerable.Range(0, size).Select(_ => new Unknown(10 * random.Next(6), 0, 50, random.Next(1, 5))),
            ];
            FaceRow[] rows = [.. Enumerable.Range(0, random.Next(1, 2 * size)).Select(Row)];

            var expected = new LeastNormSolver(unknowns, rows, new double[size]).Solve(default)!;

            AssertNear(expected, Nearest(unknowns, rows), 1e-5);

            FaceRow Row(int index) =>
                new(
                    [
                        .. Enumerable
                            .Range(0, size)
                            .Select(k => new Term(k, random.Next(1, 4) * ((2 * random.Next(2)) - 1))),
                    ],
                    index <= size / 4 ? 0 : double.PositiveInfinity,
                    index <= size / 4 ? 0 : 10 * random.Next(3)
                );
        });

    private static double[] Nearest(Unknown[] unknowns, FaceRow[] rows) =>
        new Projection(unknowns, rows, new double[unknowns.Length]).Solve(default)!;
}

using MathNet.Numerics.LinearAlgebra;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Network;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Network;

public class NetworkTests
{
    [Fact]
    public void A_phase_shift_moves_flow_between_parallel_lines() =>
        AssertNear([100, 0], Flows(100, Line(1, 0, 1), Line(2, 0, 1) with { ShiftDeg = 5.72958 }), 1e-3);

    [Fact]
    public void A_tap_divides_susceptance() =>
        AssertNear([50, 40], Flows(90, Line(1, 0, 1), Line(2, 0, 1) with { Tap = 1.25 }));

    [Fact]
    public void A_series_capacitor_that_cancels_its_line_is_solved_with_pivoting()
    {
        var grid = new MarketCase
        {
            Buses = [new("1"), new("2"), new("3"), new("4")],
            Branches =
            [
                Line(1, 0, 1),
                Line(2, 1, 2, reactance: -0.1),
                Line(3, 2, 3, reactance: 0.1),
                Line(4, 0, 3, reactance: 0.3),
            ],
        };

        AssertNear([75, 75, 75, 25], DcGrid.Of(grid).Flows([100, 0, 0, -100]));
    }

    [Fact]
    public void A_branch_without_reactance_is_a_tie()
    {
        var priced = (TwoBus with { Branches = [Line(1, 0, 1, 60, reactance: 0)] }).Price();

        AssertNear([10, 30], priced.Lmps);
        Assert.Contains(priced.Market.Warnings, warning => warning.Contains("ties") && warning.Contains("L1"));
    }

    [Theory]
    [InlineData(80.0, 80)]
    [InlineData(null, 60)]
    public void After_an_outage_the_emergency_rating_holds_or_else_the_normal_one(double? emergency, double transfer)
    {
        var priced = (
            TwoBus with
            {
                Branches =
                [
                    Line(1, 0, 1, 60) with
                    {
                        EmergencyMw = emergency,
                    },
                    Line(2, 0, 1, 60) with
                    {
                        EmergencyMw = emergency,
                    },
                ],
            }
        ).Price(scope: ContingencyScope.All);

        Assert.Equal(transfer, priced.BasePoints[0], 6);
        Assert.Equal(emergency is null, priced.Market.Warnings.Any(warning => warning.Contains("normal rating")));
    }

    [Fact]
    public void Branches_lost_together_are_secured_together_unless_they_split_the_grid()
    {
        var priced = (
            TwoBus with
            {
                Branches = [Line(1, 0, 1, 45), Line(2, 0, 1), Line(3, 0, 1)],
                Contingencies = [new("Tower", [1, 2]), new("Corridor", [0, 1, 2]), new("Unit", []) { Resources = [0] }],
            }
        ).Price();

        AssertNear([45, 55], priced.BasePoints);
        Assert.Equal("Tower", priced.Market.Describe(priced.Constraints[0].Key).ContingencyId);
        Assert.Equal(
            [("Corridor", UnsecuredReason.Islanding), ("Unit", UnsecuredReason.UnitOutage)],
            priced.Market.UnsecuredOutages.Select(o => (o.Contingency.Id, o.Reason))
        );
    }

    [Fact]
    public void The_pruned_screen_finds_what_solving_every_outage_afresh_finds() =>
        Assert.All(Enumerable.Range(0, 60), seed =>
        {
            var grid = RandomGrids.Of(seed);
            var random = new Random(seed);
            var injections = grid.Buses.Select(_ => random.NextDouble() * 150).ToArray();
            injections = [.. injections.Select(mw => mw - injections.Average())];
            var model = DcGrid.Of(grid).Under(ContingencyScope.Listed, OutageRule.WholeGrid);
            var after = grid
                .Contingencies.Select(contingency => DenseFlows(grid, injections, contingency.Branches))
                .ToList();

            var found = new OverloadScreen(model, model.Grid.Flows([.. injections]))
                .Find()
                .Where(overload => overload.Key.Contingency is not null)
                .ToList();

            Assert.Equal(
                grid.Contingencies.Where((_, c) => after[c] is null),
                model.Unsecured.Select(outage => outage.Contingency)
            );
            var expected = grid.Branches.SelectMany(
                (branch, b) =>
                    new[] { 1, -1 }
                        .Select(direction =>
                            after.OfType<double[]>().Select(flows => direction * flows[b]).Append(0).Max()
                        )
                        .Where(worst => worst > (branch.EmergencyMw ?? branch.NormalMw))
            );
            var worst = found.DistinctBy(overload => overload.Key.CapGroup());
            AssertNear(expected, worst.Select(overload => overload.FlowMw), 1e-5);
            AssertNear(
                found.Select(each => each.Key.Direction * after[each.Key.Contingency!.Value]![each.Key.Element]),
                found.Select(each => each.FlowMw),
                1e-5
            );
        });

    [Fact]
    public void More_rows_of_outage_factors_than_can_be_kept_come_in_batches()
    {
        var lines = Enumerable.Range(0, 3).Select(k => new Branch($"L{k}", 0, 1, 0.1) { NormalMw = 100 });
        var outages = DcGrid.Of(TwoBus with { Branches = [.. lines] }).Under(ContingencyScope.All, default).Outages;
        var count = RowCache.Capacity(3);
        var right = 0;

        // Each of three like lines carries a third of a transfer, and its own outage is marked.
        outages.ForEachFullRow([.. Enumerable.Range(0, count).Select(k => k % 3)], (branch, row) =>
        {
            var others = row.Take(3).Where((_, slot) => slot != branch);
            if (double.IsNaN(row[branch]) && others.All(factor => Math.Abs(factor - (1.0 / 3)) < 1e-12))
            {
                Interlocked.Increment(ref right);
            }
        });

        Assert.Equal(count, right);
    }

    private static double[] Flows(double load, params Branch[] branches) =>
        DcGrid.Of(TwoBus with { Branches = branches }).Flows([load, -load]);

    /// <summary>Null where the outage splits the grid.</summary>
    private static double[]? DenseFlows(MarketCase grid, double[] injections, IReadOnlyList<int> lost)
    {
        var incidence = Matrix<double>.Build.Dense(grid.Branches.Count, grid.Buses.Count - 1, (b, i) =>
            (grid.Branches[b].From == i + 1 ? 1 : 0) - (grid.Branches[b].To == i + 1 ? 1 : 0)
        );
        var susceptance = Matrix<double>.Build.DenseOfDiagonalArray([
            .. grid.Branches.Select((branch, b) => lost.Contains(b) ? 0 : 1 / branch.ReactancePu),
        ]);
        var shift =
            susceptance
            * Vector<double>.Build.Dense([.. grid.Branches.Select(branch => -branch.ShiftDeg * Math.PI / 180 * 100)]);
        var matrix = incidence.Transpose() * susceptance * incidence;
        return matrix.Svd(false).S.Minimum() < 1e-8
            ? null
            :
            [
                .. (
                    susceptance
                    * incidence
                    * matrix.Solve(Vector<double>.Build.Dense(injections[1..]) - (incidence.Transpose() * shift))
                ) + shift,
            ];
    }
}

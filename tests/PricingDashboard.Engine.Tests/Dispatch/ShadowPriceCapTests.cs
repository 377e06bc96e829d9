using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Dispatch;

/// <summary>
/// The worked examples of ERCOT's business practice on shadow price caps, as SCED itself decides them.
/// </summary>
public class ShadowPriceCapTests
{
    [Theory]
    [InlineData(2800, 56)]
    [InlineData(3500, 70)]
    [InlineData(4500, 90)]
    [InlineData(5000, 100)]
    [InlineData(5251, 105.02)]
    public void T1_a_two_percent_gap_redispatches_offers_up_to_two_percent_of_the_cap(double cap, double largestGap)
    {
        Priced At(double gap) => Listed(1, cap, 0.02, Unit("Down", 0, 200, 20), Unit("Up", 1, 200, 20 + gap)).Price();

        AssertNear([50, 50], At(largestGap - 0.01).BasePoints);
        AssertNear([100, 0], At(largestGap + 0.01).BasePoints);
        Assert.True(At(largestGap + 0.01).Constraints[0].AtCap);
    }

    [Fact]
    public void T2_a_shift_factor_of_minus_a_half_at_the_cap_adds_2500()
    {
        var priced = (
            TwoBus with
            {
                Branches = [],
                Resources = [Unit("G1", 0, 200, 10)],
                Constraints = [new("C", 10) { ShiftFactors = [new(1, -0.5)] }],
            }
        ).Price();

        Assert.Equal(2500, priced.Lmps[1] - priced.Summary.SystemLambda, 6);
    }

    [Theory]
    [InlineData(4500, 3001, 0.60, 300, false)]
    [InlineData(4500, 3001, 0.66, 30, false)]
    [InlineData(4500, 3001, 0.66, 32, true)]
    [InlineData(3500, 500, 0.2, 100, true)]
    public void T3_and_T4_the_cheaper_of_the_constraint_and_power_balance_gives_way(
        double cap,
        double penalty,
        double shiftFactor,
        double offer,
        bool backsDown
    )
    {
        var priced = Listed(60 * shiftFactor, cap, shiftFactor, Unit("G", 0, 200, offer)).Price(Flat(penalty));

        AssertNear(
            backsDown ? [60, 40, 0] : [100, 0, 40 * shiftFactor],
            [priced.BasePoints[0], priced.Summary.UnderGenerationMw, priced.Summary.ViolationMw]
        );
    }

    [Theory]
    [InlineData(345, 4500)]
    [InlineData(200, 3500)]
    [InlineData(100, 3500)]
    [InlineData(69, 2800)]
    public void Contingencies_of_one_branch_share_the_cap_of_its_higher_voltage(double kv, double cap)
    {
        // Losing either of the other two lines puts 50 MW on L1.
        var priced = (
            TwoBus with
            {
                Buses = [new("1") { Kv = 13.8 }, new("2") { Kv = kv, LoadMw = 100 }],
                Branches = [Line(1, 0, 1, 40), Line(2, 0, 1), Line(3, 0, 1)],
                Resources = [Unit("G1", 0, 200, 10)],
            }
        ).Price(Flat(9001), ContingencyScope.All);

        AssertNear(
            [cap, 10, 10 + (cap / 2)],
            [priced.Constraints.Sum(c => c.ShadowPrice), priced.Summary.ViolationMw, priced.Lmps[1]]
        );
        Assert.Equal(1, priced.Summary.AtCapCount);
    }

    [Fact]
    public void An_elements_own_cap_wins()
    {
        var priced = (
            TwoBus with
            {
                Branches = [Line(1, 0, 1, 60) with { Cap = 3500 }],
                Resources = [Unit("G1", 0, 200, 10)],
            }
        ).Price(Flat(9001));

        AssertNear([40, 3510], [priced.Constraints[0].ViolationMw, priced.Lmps[1]]);
        Assert.True(priced.Constraints[0].AtCap);
    }

    [Theory]
    [InlineData(ConstraintKind.Base, 1)]
    [InlineData(ConstraintKind.Generic, 2)]
    [InlineData(ConstraintKind.Cascading, 3)]
    [InlineData(ConstraintKind.Contingency, 4)]
    public void A_listed_constraint_takes_the_cap_of_its_kind(ConstraintKind kind, double cap)
    {
        var caps = Ordc2015.TransmissionCaps with
        {
            BaseCase = 1,
            Generic = 2,
            Cascading = 3,
            Contingency100To200Kv = 4,
        };
        var listed = TwoBus with
        {
            Branches = [],
            Constraints =
            [
                new("C", 60)
                {
                    Kind = kind,
                    Kv = 138,
                    ShiftFactors = [new(0, 1)],
                },
            ],
        };

        Assert.Equal(cap, listed.Price(Ordc2015 with { TransmissionCaps = caps }).Constraints[0].ShadowPrice, 9);
    }

    private static MarketParameters Flat(double penalty) =>
        Ordc2015 with
        {
            PowerBalance = new() { UnderGeneration = [new(null, penalty)], OverGenerationPrice = -250 },
        };

    private static MarketCase Listed(double limit, double cap, double shiftFactor, params Resource[] resources) =>
        TwoBus with
        {
            Branches = [],
            Resources = resources,
            Constraints = [new("C", limit) { Cap = cap, ShiftFactors = [new(0, shiftFactor)] }],
        };
}

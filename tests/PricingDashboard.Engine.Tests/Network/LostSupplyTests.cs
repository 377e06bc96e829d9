using PricingDashboard.Engine.Analysis.Explanation;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Checks;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Solvers;
using PricingDashboard.Engine.Tests.DayAhead;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Network;

public class LostSupplyTests
{
    /// <summary>Line A, and beside it a line that is tapped at the empty bus 3.</summary>
    private static MarketCase Tapped =>
        TwoBus with
        {
            Buses = [.. TwoBus.Buses, new("3")],
            Branches = [Line(1, 0, 1, 60), Line(2, 0, 2, null, 0.05), Line(3, 2, 1, null, 0.05)],
            Contingencies = [new("Tap", [1, 2])],
        };

    /// <summary>G1 and G3 each make up half of G2, so G1 + G2 / 2 is at most 70.</summary>
    private static MarketCase UnitOutage =>
        TwoBus with
        {
            Branches = [Line(1, 0, 1, 70)],
            Resources = [Unit("G1", 0, 200, 10), Unit("G2", 1, 100, 30), Unit("G3", 1, 200, 60)],
            Contingencies = [new("LoseG2", []) { Resources = [1] }],
        };

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void An_outage_that_strands_an_empty_bus_is_secured_in_either_order(int first, int second)
    {
        var priced = (Tapped with { Contingencies = [new("Tap", [first, second])] }).Price();

        AssertNear([60, 40], priced.BasePoints);
        AssertNear([10, 30, 30], priced.Lmps);
        Assert.Empty(priced.Market.UnsecuredOutages);
    }

    [Fact]
    public void A_bus_that_has_load_at_any_time_is_not_empty() =>
        Assert.Single(Market.Create(Tapped.Over(5, 2, 0, 1), Ordc2015).UnsecuredOutages);

    [Fact]
    public void A_virtual_offer_at_the_stranded_bus_is_lost_with_it()
    {
        // After the outage load gives way for its 30 MW, so line A carries G1 alone.
        var priced = Tapped.Bidding(new DayAheadBid("V", BidKind.EnergyOffer, 2, 30, 5)).Clear().Single();

        AssertNear([60, 10], priced.BasePoints);
        Assert.Empty(priced.Market.UnsecuredOutages);
    }

    [Fact]
    public void The_first_revision_keeps_its_unsecured_outages_and_warnings()
    {
        var market = Market.Create(Tapped, Ordc2015, new(), revision: 1);

        Assert.Equal("Tap", Assert.Single(market.UnsecuredOutages).Contingency.Id);
        Assert.Contains(market.Warnings, warning => warning.Contains("islanding"));
    }

    [Fact]
    public void All_contingencies_are_still_those_that_split_no_island()
    {
        var priced = UnitOutage.Price(Securing(Ordc2015), ContingencyScope.All);

        AssertNear([70, 30, 0], priced.BasePoints);
        Assert.Equal(UnsecuredReason.Islanding, Assert.Single(priced.Market.UnsecuredOutages).Reason);
    }

    [Theory]
    [InlineData("nodal-2010", MarketKind.RealTime)]
    [InlineData("rtc-2025", MarketKind.RealTime)]
    [InlineData("nodal-2010", MarketKind.DayAhead)]
    public void A_lost_unit_has_its_own_price(string version, MarketKind kind)
    {
        var rules = Securing(BuiltInVersions.All.Single(each => each.Id == version).Parameters);
        var noServices = new AncillaryServices
        {
            Demand =
            [
                new(
                    AncillaryService.Rrs,
                    new(
                        [0],
                        [
                            [new(1, 0)],
                        ]
                    )
                ),
            ],
        };
        var market = Market.Create(UnitOutage with { Services = noServices }, rules, new() { Market = kind });
        var priced = new Priced(market, market.Price().Single());

        AssertNear([40, 60, 0], priced.BasePoints);
        AssertNear([10, 50], priced.Lmps);
        AssertNear([10, 30, 50], market.ResourceLmps(priced.Result, priced.Lmps));
        Assert.Equal(40, Assert.Single(priced.Constraints).ShadowPrice, 6);
        Assert.Empty(market.UnsecuredOutages);
    }

    [Fact]
    public void A_lost_unit_is_mitigated_against_its_own_reference_price()
    {
        // Its offer rises by $0.50 a MW. The first step leaves it at 60 MW and $30, where its bus is at $50.
        var sloped = Unit("G2", 1, 100, 0, 50) with { MitigatedCap = 20 };
        var priced = (UnitOutage with { Resources = [UnitOutage.Resources[0], sloped, UnitOutage.Resources[2]] }).Price(
            Securing(Ordc2015)
        );

        Assert.Equal(30, priced.Market.Resources(priced.Result, null)[1].Curve!.PriceBelow(100), 3);
    }

    [Fact]
    public void Units_that_are_off_line_make_up_nothing()
    {
        var off = Unit("G4", 1, 900, 5) with { Status = ResourceStatus.Off };

        AssertNear(
            [40, 60, 0, 0],
            (UnitOutage with { Resources = [.. UnitOutage.Resources, off] }).Price(Securing(Ordc2015)).BasePoints
        );
    }

    [Fact]
    public void A_unit_that_is_cut_off_is_priced_at_its_bus()
    {
        var grid = UnitOutage with
        {
            Buses = [.. TwoBus.Buses, new("3")],
            Branches = [Line(1, 0, 1, 70), Line(2, 1, 2)],
            Resources = [Unit("G1", 0, 200, 10), Unit("G2", 2, 100, 30), Unit("G3", 1, 200, 60)],
            Contingencies = [new("Spur", [1])],
        };
        var priced = grid.Price(Securing(Ordc2015));

        AssertNear([40, 60, 0], priced.BasePoints);
        AssertNear([10, 50, 30], priced.Lmps);
        Assert.DoesNotContain(new IntervalExplainer(priced.Market, priced.Result, null).Explain("3")!.Parts, part =>
            part.Kind == PartKind.Other
        );
    }

    [Fact]
    public void The_explanation_names_the_lost_unit_as_marginal_at_its_own_price()
    {
        var priced = UnitOutage.Price(Securing(Ordc2015));
        var explanation = new IntervalExplainer(priced.Market, priced.Result, null).Explain("2")!;

        Assert.Equal(["G2", "G1"], explanation.Marginal.Select(unit => unit.Resource.Id));
        Assert.Contains(explanation.Reasons, reason =>
            reason.StartsWith("G2 has its own price of $30.00", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_check_refuses_an_answer_that_ignores_the_outage_or_the_own_price()
    {
        var secure = Step(Securing(Ordc2015));
        var right = ScedClearing.Clear(secure, SolverPath.FastThenGeneral[0], default)!;
        var insecure = ScedClearing.Clear(Step(Ordc2015), SolverPath.FastThenGeneral[0], default)!;

        Assert.Empty(OptimalityCheck.Faults(secure, right));
        Assert.Contains(OptimalityCheck.Faults(secure, insecure), fault => fault.Contains("after LoseG2"));
        Assert.Contains(OptimalityCheck.Faults(secure, right with { Premiums = insecure.Premiums }), fault =>
            fault.Contains("own price")
        );

        static ScedStep Step(MarketParameters rules) =>
            new(
                default,
                Market.Create(UnitOutage, rules).NetworkOf(0, [0]),
                [.. UnitOutage.Resources.Select(unit => ScedResource.Of(unit, 5, rules))],
                new(rules.PowerBalance, _ => 5000)
            );
    }

    private static MarketParameters Securing(MarketParameters rules) =>
        rules with
        {
            Dispatch = rules.Dispatch with { SecureLostSupply = true },
        };
}

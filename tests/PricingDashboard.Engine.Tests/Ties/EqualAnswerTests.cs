using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Tests.CoOptimization;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Ties;

public class EqualAnswerTests
{
    [Fact]
    public void Like_units_share_energy_and_services_under_co_optimization()
    {
        var priced = OneBus(50, Unit("G", 0, 100, 20), Unit("H", 0, 100, 20)).Price(ServiceCases.Rtc2025);

        AssertNear([25, 25], priced.BasePoints);
        Assert.All(Enum.GetValues<AncillaryService>(), service =>
            Assert.Equal(priced.Of(service).AwardedMw / 2, priced.Awards(service)[0], 1e-6)
        );
    }

    /// <summary>Either line alone would explain the $990 between the ends.</summary>
    [Theory]
    [InlineData(MarketKind.RealTime)]
    [InlineData(MarketKind.DayAhead)]
    public void Like_lines_in_series_share_their_shadow_price(MarketKind kind)
    {
        var grid = new MarketCase
        {
            Buses = [new("A"), new("M"), new("B") { LoadMw = 100 }],
            Branches = [Line(1, 0, 1, 60), Line(2, 1, 2, 60)],
            Resources = [Unit("G", 0, 200, 10), Unit("H", 2, 200, 1000)],
        };
        var market = Market.Create(grid, Ordc2015, new() { Market = kind });

        var priced = new Priced(market, market.Price().Single());

        AssertNear([10, 505, 1000, 495, 495], [.. priced.Lmps, .. priced.Constraints.Select(line => line.ShadowPrice)]);
    }

    /// <summary>More than one round of contingency analysis would add.</summary>
    [Fact]
    public void A_long_chain_of_like_lines_shares_its_shadow_price()
    {
        var grid = new MarketCase
        {
            Buses = [.. Enumerable.Range(0, 100).Select(k => new Bus($"{k}") { LoadMw = k == 99 ? 100 : 0 })],
            Branches = [.. Enumerable.Range(0, 99).Select(k => Line(k, k, k + 1, 60))],
            Resources = [Unit("G", 0, 200, 10), Unit("H", 99, 200, 1000)],
        };

        AssertNear(Enumerable.Range(1, 100).Select(k => 10.0 * k), grid.Price().Lmps);
    }

    /// <summary>
    /// Losing L2 leaves M fed from B, at $30; losing L3 leaves it at A's $10. Both put all of G on L1.
    /// </summary>
    [Fact]
    public void Outages_that_are_equally_bad_share_their_shadow_price()
    {
        var grid = TwoBus with
        {
            Buses = [.. TwoBus.Buses, new("M")],
            Branches = [Line(1, 0, 1, 60), Line(2, 0, 2), Line(3, 2, 1)],
        };

        AssertNear([10, 30, 20], grid.Price(scope: ContingencyScope.All).Lmps);
    }

    [Fact]
    public void An_outage_that_does_not_touch_a_line_takes_none_of_its_shadow_price()
    {
        var grid = TwoBus with
        {
            Buses = [.. TwoBus.Buses, new("3")],
            Branches = [Line(1, 0, 1, 60), Line(2, 1, 2), Line(3, 1, 2)],
        };

        var line = Assert.Single(grid.Price(scope: ContingencyScope.All).Constraints);

        Assert.Null(line.Key.Contingency);
        Assert.Equal(20, line.ShadowPrice, 1e-6);
    }

    [Fact]
    public void An_offer_capped_by_mitigation_yields_to_one_that_was_cheaper()
    {
        var grid = OneBus(100, Unit("Dear", 0, 200, 500) with { MitigatedCap = 40 }, Unit("Mid", 0, 200, 100));

        var priced = grid.Price(Ordc2015 with { Dispatch = Ordc2015.Dispatch with { MitigationMargin = 0 } });

        AssertNear([0, 100, 100], [.. priced.BasePoints, priced.Summary.SystemLambda]);
    }

    /// <summary>
    /// The line is not competitive, so the reference price is $10, and both units behind it are capped at $40. A's
    /// offer rises from $50 by $1 a MW, so it runs up to the $75 at which B offered.
    /// </summary>
    [Fact]
    public void Offers_capped_to_one_price_go_in_their_own_order()
    {
        var grid = TwoBus with
        {
            Branches = [Line(1, 0, 1, 60) with { Competitive = false }],
            Resources =
            [
                Unit("G", 0, 200, 10),
                Unit("A", 1, 100, 50, 150) with
                {
                    MitigatedCap = 40,
                },
                Unit("B", 1, 100, 75) with
                {
                    MitigatedCap = 40,
                },
            ],
        };

        var priced = grid.Price();

        AssertNear([60, 25, 15, 10, 40], [.. priced.BasePoints, .. priced.Lmps]);
    }
}

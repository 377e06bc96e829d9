using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Tests.CoOptimization;
using PricingDashboard.Engine.Tests.DayAhead;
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

    /// <summary>Bus 3's unit is idle, so neither outage moves the line, and bus 3 has the price of bus 2.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Outages_that_lose_nothing_take_none_of_a_shadow_price(int first)
    {
        Contingency[] outages = [new("Spur", [1]), new("Unit", []) { Resources = [2] }];
        var grid = TwoBus with
        {
            Buses = [.. TwoBus.Buses, new("3")],
            Branches = [.. TwoBus.Branches, Line(2, 1, 2)],
            Resources = [.. TwoBus.Resources, Unit("Idle", 2, 100, 90)],
            Contingencies = [outages[first], outages[1 - first]],
        };

        var priced = grid.Price(Ordc2015 with { Dispatch = Ordc2015.Dispatch with { SecureLostSupply = true } });

        AssertNear([10, 30, 30], priced.Lmps);
        Assert.Null(Assert.Single(priced.Constraints).Key.Contingency);
    }

    /// <summary>The islands differ only in their offers, so the dearer one is the main one.</summary>
    [Theory]
    [InlineData(10, 20)]
    [InlineData(20, 10)]
    public void System_lambda_on_islands_of_equal_load_does_not_hang_on_row_order(double first, double second)
    {
        var grid = new MarketCase
        {
            Buses = [new("A") { LoadMw = 50 }, new("B"), new("C") { LoadMw = 50 }, new("D")],
            Branches = [Line(1, 0, 1), Line(2, 2, 3)],
            Resources = [Unit("G", 0, 100, first), Unit("H", 2, 100, second)],
        };

        Assert.Equal(20, grid.Price().Summary.SystemLambda, 1e-6);
    }

    /// <summary>The peak needs 16 MWh, for which they buy 20: half each.</summary>
    [Fact]
    public void Like_stores_share_a_day_ahead_schedule()
    {
        var store = Stores.Store(60, 0, 0, 100) with { Efficiency = 0.8 };
        var source = OneBus(0, store, store with { Id = "T" }, Unit("A", 0, 100, 20), Unit("B", 0, 200, 500));

        var day = source.Over(60, 0, 50, 116).Clear();

        AssertNear([-10, -10, 8, 8], day.SelectMany(hour => hour.BasePoints.Take(2)), 1e-5);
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

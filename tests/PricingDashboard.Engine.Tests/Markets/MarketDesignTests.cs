using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Tests.DayAhead;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Markets;

public class MarketDesignTests
{
    [Theory]
    [InlineData("plain-dc", MarketKind.RealTime, "Energy only")]
    [InlineData("nodal-2010", MarketKind.RealTime, "Energy only")]
    [InlineData("ordc-2015", MarketKind.RealTime, "ORDC")]
    [InlineData("ordc-2015", MarketKind.DayAhead, "Day-ahead")]
    [InlineData("rtc-2025", MarketKind.RealTime, "Co-optimized")]
    [InlineData("rtc-2025", MarketKind.DayAhead, "Day-ahead")]
    public void A_design_says_which_results_its_market_gives(string version, MarketKind kind, string name)
    {
        var parameters = BuiltInVersions.All.Single(each => each.Id == version).Parameters;
        var market = Market.Create(
            TwoBus.Needing(AncillaryService.Rrs, 5, (0, 10, 1)),
            parameters,
            new() { Market = kind }
        );

        var (summary, detail) = market.Price().Single();

        Assert.Equal(name, market.Design.Name);
        Assert.Equal(market.Design.HasOrdc, summary.Adders is not null);
        Assert.Equal(market.Design.BuysServices, summary.Services.Count > 0);
        Assert.Equal(market.Design.CapsAtVoll, summary.UncappedSystemLambda is not null);
        Assert.Equal(market.Design.Commits, detail.Commitment is not null);
    }

    [Fact]
    public void A_price_is_its_lmp_and_the_adders_that_its_market_has()
    {
        // Reserves are below X, so the adder takes lambda, $30, to VOLL.
        var withOrdc = TwoBus.Price().Summary;
        var without = TwoBus.Price(Ordc2015 with { Ordc = null }).Summary;

        AssertNear([10 + 8970, 10], [withOrdc.PriceAt(10), without.PriceAt(10)]);
        Assert.Equal("RTORPA", Assert.Single(PriceComponents.AddersOf(withOrdc)).Name);
        Assert.Empty(PriceComponents.AddersOf(without));
    }

    [Fact]
    public void Another_revision_reads_results_and_prices_nothing()
    {
        var result = TwoBus.Price().Result;

        var other = Market.Create(TwoBus, Ordc2015, new(), EngineRevision.Current + 1);

        AssertNear([10, 30], other.Lmps(0, result.Detail.Prices));
        Assert.Null(other.Reprice(0, null, _ => null, default));
        Assert.Throws<InvalidOperationException>(() => other.Price().ToList());
    }
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Tests.CoOptimization;
using PricingDashboard.Engine.Tests.DayAhead;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Ties;

/// <summary>No answer depends on the order of a case's rows, or on its names.</summary>
[Trait("Speed", "Slow")]
public class ShufflePropertyTests
{
    /// <summary>The later ones have limits that bind at no price.</summary>
    private static readonly int[] Seeds = [.. Enumerable.Range(0, 120), 330, 573, 663, 718, 786, 837, 958, 1112];

    [Theory]
    [InlineData("plain-dc", false)]
    [InlineData("ordc-2023", true)]
    [InlineData("rtc-2025", false)]
    [InlineData("rtc-2025", true)]
    public void In_real_time(string version, bool withServices) =>
        AssertInvariant(version, MarketKind.RealTime, seed =>
            withServices ? TiedCases.WithServices(seed) : RandomGrids.Of(seed)
        );

    [Fact]
    public void In_a_day_ahead_hour() => AssertInvariant("ordc-2015", MarketKind.DayAhead, TiedCases.WithBids);

    [Fact]
    public void In_the_zonal_market() => AssertInvariant("zonal-2005", MarketKind.RealTime, TiedCases.Zonal);

    /// <summary>Which of two like units starts cannot be shared, so only the cost is the same.</summary>
    [Fact]
    public void In_a_commitment() => Assert.All(Enumerable.Range(0, 40), seed =>
        {
            var source = TiedCases.ToCommit(seed);

            Assert.Equal(
                source.Clear().Single().Summary.Cost,
                new Shuffle(source, seed).Case.Clear().Single().Summary.Cost,
                1e-3
            );
        });

    [Fact]
    public void In_a_day_with_stores() => Assert.All(Enumerable.Range(0, 60), seed =>
        {
            var source = TiedCases.WithStores(seed);
            var shuffle = new Shuffle(source, seed);

            foreach (var (first, second) in source.Clear().Zip(shuffle.Case.Clear()))
            {
                AssertNear(first.BasePoints, shuffle.Resources.Select(r => second.BasePoints[r]), 1e-3);
                AssertNear(first.Lmps, second.Lmps, 1e-3);
            }
        });

    private static void AssertInvariant(string version, MarketKind kind, Func<int, MarketCase> caseOf) =>
        Assert.All(Seeds, seed =>
        {
            var source = caseOf(seed);
            var shuffle = new Shuffle(source, seed);

            var first = Figures(
                source,
                Enumerable.Range(0, source.Buses.Count),
                Enumerable.Range(0, source.Resources.Count)
            );
            var second = Figures(shuffle.Case, shuffle.Buses, shuffle.Resources);

            AssertNear(first, second, 1e-3);

            double[] Figures(MarketCase grid, IEnumerable<int> buses, IEnumerable<int> resources)
            {
                var market = Market.Create(
                    grid,
                    BuiltInVersions.All.Single(each => each.Id == version).Parameters,
                    new() { Market = kind }
                );
                var priced = new Priced(market, market.Price().Single());
                var lmps = priced.Lmps;
                var awards = priced.Summary.Services.Select(service => priced.Awards(service.Service)).ToList();
                return
                [
                    priced.Summary.SystemLambda,
                    .. resources.Select(r => priced.BasePoints[r]),
                    .. buses.Select(bus => lmps[bus]),
                    .. priced.Summary.Services.Select(service => service.Mcpc),
                    .. awards.SelectMany(mw => resources.Select(r => mw[r])),
                ];
            }
        });
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Engine.Tests.CoOptimization;
using PricingDashboard.Engine.Tests.DayAhead;
using PricingDashboard.Engine.Tests.Zonal;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Settlement;

public class StatementTests
{
    private const int Seeds = 25;

    private static readonly MarketParameters NoOrdc = Ordc2015 with { Ordc = null };

    [Fact]
    public void The_floor_hands_back_most_of_the_rent()
    {
        // 100 MW must cross a 50 MW line, at its cap of 5,000, so bus 1 is at 20 - 5,000 and is settled at -251.
        var settled = Settle(
            new()
            {
                Buses = [new("1") { Kv = 345 }, new("2") { Kv = 345, LoadMw = 150 }],
                Branches = [Line(1, 0, 1, 50)],
                Resources = [Unit("W", 0, 100, 0) with { LslMw = 100 }, Unit("G", 1, 200, 20)],
            },
            NoOrdc
        );

        AssertNear(
            [150 * 20, -5000 * 100, (4980 - 251) * 100, 0, 0, 0, (50 * 20) - (100 * 251)],
            settled.Statement.Select(line => line.Amount * 12)
        );
        Assert.Equal((4980 - 251) * 100 / 12.0, settled.FloorAmount, 6);
    }

    [Fact]
    public void Averaging_is_what_mean_prices_take_from_a_unit_that_runs_when_they_are_high()
    {
        // Prices are 10, 10 and 40. At their mean of 20 the 220 MW-intervals earn 4,400, where load pays 5,800.
        var source = OneBus(0, Unit("A", 0, 100, 10), Unit("B", 0, 100, 40)).Over(5, 0, 50, 50, 120);

        Assert.Equal(-1400 / 12.0, Amount(Settle(source, NoOrdc), "averaging"), 6);
    }

    [Fact]
    public void Load_pays_lambda_and_the_adder_for_energy_that_nobody_made()
    {
        var rules = Ordc2015 with { PowerBalance = Ordc2015.PowerBalance with { UnderGeneration = [new(null, 1000)] } };

        var settled = Settle(OneBus(130, Unit("A", 0, 100, 10)), rules);

        Assert.Equal(-30 * 1000 / 12.0, Amount(settled, "shortage"), 6);
        Assert.Equal(-30 * (9000 - 1000) / 12.0, Amount(settled, "adders"), 6);
    }

    [Fact]
    public void Negative_load_and_a_fixed_injection_are_valued_at_their_own_buses()
    {
        var source = TwoBus with
        {
            Buses = [new("1") { LoadMw = -12 }, new("2") { LoadMw = 100, FixedInjectionMw = 6 }],
        };

        var settled = Settle(source, NoOrdc);

        Assert.Equal(-10, Amount(settled, "negativeLoad"), 6);
        Assert.Equal(-15, Amount(settled, "fixedInjections"), 6);
    }

    [Fact]
    public void A_dc_line_keeps_the_difference_in_price_between_its_ends()
    {
        var settled = Settle(TwoBus with { DcLines = [new("DC", 0, 1, 0, 24)] }, NoOrdc);

        Assert.Equal(-24 * (30 - 10) / 12.0, Amount(settled, "dcLines"), 6);
    }

    [Theory]
    [InlineData("plain-dc", MarketKind.RealTime, "phaseShifters negativeLoad fixedInjections averaging dcLines")]
    [InlineData("nodal-2010", MarketKind.RealTime, "shortage surplus floor")]
    [InlineData("ordc-2015", MarketKind.RealTime, "adders floor congestionRent")]
    [InlineData("rtc-2025", MarketKind.RealTime, "vollCap shortage")]
    [InlineData("ordc-2015", MarketKind.DayAhead, "energyBids pathBids congestionRent dcLines")]
    public void The_lines_leave_no_remainder(string version, MarketKind kind, string causes)
    {
        var parameters = BuiltInVersions.All.Single(one => one.Id == version).Parameters;
        var seen = new HashSet<string>();
        for (var seed = 0; seed < Seeds; seed++)
        {
            // Reserves are short here, so only a high floor binds beside the adder.
            var floor = seed % 2 == 0 ? parameters.SettlementFloor : parameters.Ordc?.Voll ?? 25;
            var rules = parameters with
            {
                SettlementFloor = floor,
                Dispatch = parameters.Dispatch with { SecureLostSupply = seed % 3 > 0 },
            };
            var market = Market.Create(RandomCase(seed), rules, new() { Market = kind });
            seen.UnionWith(TiedOutLines(market, seed));
        }

        Assert.Empty(causes.Split(' ').Except(seen));
    }

    [Theory]
    [InlineData("ordc-2015")]
    [InlineData("rtc-2025")]
    public void Nor_do_they_with_make_whole_and_bids_at_zones_and_hubs(string version)
    {
        var parameters = BuiltInVersions.All.Single(one => one.Id == version).Parameters;
        var seen = new HashSet<string>();
        for (var seed = 0; seed < Seeds; seed++)
        {
            var market = Market.Create(
                WithCommitment(RandomCase(seed), seed),
                parameters,
                new() { Market = MarketKind.DayAhead }
            );
            seen.UnionWith(TiedOutLines(market, seed));
        }

        Assert.Superset(new HashSet<string> { "makeWhole", "makeWholeBids", "energyBids", "pathBids" }, seen);
    }

    [Fact]
    public void Nor_do_they_in_the_zonal_market()
    {
        var seen = new HashSet<string>();
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            double[] Three(int least, int most) => [.. Enumerable.Range(0, 3).Select(_ => random.Next(least, most))];
            Bidder BidderIn(int zone) =>
                new(zone, 100, [new(60, random.Next(20, 90))], [new(40, random.Next(20))], RampUp: 4, RampDown: 3);
            var source = ZonalCases.Of(
                [Three(40, 190), Three(40, 190), Three(40, 190)],
                [BidderIn(0), BidderIn(1), BidderIn(2)],
                (random.Next(40), [.. Three(-50, 50).Select(percent => percent / 100)])
            );
            seen.UnionWith(TiedOutLines(source.Under2005(), seed));
        }

        Assert.Superset(new HashSet<string> { "congestionRent", "shortage", "surplus" }, seen);
    }

    /// <summary>Those that are not zero.</summary>
    private static IEnumerable<string> TiedOutLines(Market market, int seed)
    {
        var lines = SettlementAccumulator.Settle(market, market.Price()).Statement;
        var remainder = lines.SkipLast(1).Sum(line => line.Amount) - lines[^1].Amount;
        Assert.True(
            Math.Abs(remainder) <= 1e-6 + (1e-9 * lines.Max(line => Math.Abs(line.Amount))),
            $"Seed {seed} leaves {remainder}: {string.Join(", ", lines.Select(line => (line.Line, line.Amount)))}"
        );
        return lines.Where(line => Math.Abs(line.Amount) > 0.01).Select(line => line.Line);
    }

    /// <summary>
    /// Uneven intervals and a gap, on a grid with zones, a store, a load that bids, DC lines, outages of units and
    /// three more islands.
    /// </summary>
    private static MarketCase RandomCase(int seed)
    {
        var random = new Random(seed);
        var grid = RandomGrids.Of(seed);
        var size = grid.Buses.Count;
        double[] minutes = [0, 4, 11, 17, 600, 607];
        int[] all = [.. Enumerable.Range(0, minutes.Length)];
        var source = grid with
        {
            Buses =
            [
                .. grid.Buses.Select(bus => bus with { Zone = Zone(), FixedInjectionMw = FixedMw() }),
                new("Dead") { LoadMw = 10, Zone = "N" },
                new("Isle") { LoadMw = 15, Zone = "S" },
                new("Fed") { LoadMw = 12 },
            ],
            DcLines = [new("Within", 0, random.Next(1, size), -15, 25), new("Out", random.Next(size), size + 2, 0, 20)],
            Contingencies =
            [
                .. grid.Contingencies,
                .. grid.Resources.Select((unit, r) => new Contingency(unit.Id, []) { Resources = [r] }),
            ],
            Resources =
            [
                .. grid.Resources,
                Unit("Store", random.Next(size), 20, 25) with
                {
                    Kind = ResourceKinds.Storage,
                    LslMw = -20,
                },
                Unit("Mill", random.Next(size), 15, 60) with
                {
                    Kind = ResourceKinds.ControllableLoad,
                },
                Unit("Diesel", size + 1, 30, 90),
            ],
            Times = [.. minutes.Select(CaseTimeline.DefaultTime.AddMinutes)],
            Loads = [new(0, null, new(all, [.. all.Select(_ => (double)random.Next(-100, 300))]))],

            // The island is dead for part of a quarter hour.
            Telemetry =
            [
                new(
                    grid.Resources.Count + 2,
                    TelemetryField.Status,
                    new([1, 2], [(double)ResourceStatus.Out, (double)ResourceStatus.On])
                ),
            ],
        };
        return source.Planning(AncillaryService.Rrs, 20).Bidding([.. Enum.GetValues<BidKind>().Select(Bid)]);

        string? Zone() => new[] { "N", "S", null }[random.Next(3)];

        double FixedMw() => random.Next(8) == 0 ? random.Next(-20, 20) : 0;

        DayAheadBid Bid(BidKind kind) =>
            new($"{kind}", kind, random.Next(1, size), random.Next(5, 30), random.Next(60))
            {
                Sink = kind is BidKind.PtpBid or BidKind.CrrOffer ? 0 : null,
            };
    }

    /// <summary>Units to start, offers of RRS, and bids at a hub and at a zone that spans every island.</summary>
    private static MarketCase WithCommitment(MarketCase source, int seed)
    {
        var random = new Random(seed);
        int[] zone = [.. Enumerable.Range(0, source.Buses.Count)];
        int[] hub = [0, 1];
        var units = Enumerable.Range(0, RandomGrids.Of(seed).Resources.Count);
        return source.Offering(0, AncillaryService.Rrs, (15, 3)) with
        {
            DayAhead = new()
            {
                Commitments =
                [
                    .. units.Select(r => new CommitmentData(r) { StartupCost = random.Next(900), InitialHours = -1 }),
                ],
                Points = [new("Zone", [zone], IsZone: true), new("Hub", [hub], IsZone: false)],
                Bids =
                [
                    .. source.DayAhead.Bids,
                    new("AtZone", BidKind.EnergyBid, 0, 10, random.Next(90)) { Point = "Zone" },
                    new("FromHub", BidKind.PtpBid, 0, 10, random.Next(30)) { Point = "Hub", Sink = 2 },
                ],
                ServiceOnlyOffers = [new("V", AncillaryService.Rrs, 10, random.Next(20))],
            },
        };
    }

    private static double Amount(RunSettlement settled, string line) =>
        settled.Statement.Single(one => one.Line == line).Amount;

    private static RunSettlement Settle(MarketCase source, MarketParameters parameters)
    {
        var market = Market.Create(source, parameters);
        return SettlementAccumulator.Settle(market, market.Price());
    }
}

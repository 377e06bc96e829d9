using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.DayAhead;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.DayAhead;

public class CommitmentTests
{
    private const int Hours = 4;
    private const int Units = 3;
    private const double LineMw = 70;
    private const double BackstopPrice = 400;

    private static MarketCase BaseAndPeaker =>
        OneBus(0, Unit("Base", 0, 100, 10), Unit("Peak", 0, 100, 30) with { LslMw = 20, Status = ResourceStatus.Off });

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 20)];

    /// <summary>
    /// Units 0 and 1 stand behind a line. The enumeration tries every commitment and block, and dispatches by merit
    /// order.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_cost_is_the_least_of_every_possible_commitment(int seed)
    {
        var random = new Random(seed);
        double[] loads = [.. Enumerable.Range(0, Hours).Select(_ => (double)random.Next(45, 180))];
        Resource[] units =
        [
            .. Enumerable
                .Range(0, Units)
                .Select(u =>
                    Unit($"G{u}", u / 2, random.Next(40, 90), random.Next(10, 50)) with
                    {
                        LslMw = random.Next(5, 15),
                    }
                ),
        ];
        CommitmentData[] data =
        [
            .. Enumerable
                .Range(0, Units)
                .Select(u => new CommitmentData(u)
                {
                    StartupCost = random.Next(900),
                    MinEnergyPrice = random.Next(40, 120),
                    MinUpHours = random.Next(1, 4),
                    MinDownHours = random.Next(1, 4),
                    InitialHours = random.Next(1, 3) * ((2 * random.Next(2)) - 1),
                }),
        ];
        var block = new DayAheadBid("B", BidKind.EnergyOffer, 1, 25, random.Next(20, 90)) { IsBlock = true };
        var source = TwoBus with
        {
            Branches = [Line(1, 0, 1, LineMw)],
            Resources = [.. units, Unit("Backstop", 1, 500, BackstopPrice)],
        };

        var least = Enumerable.Range(0, 2 << (Hours * Units)).Min(bits => CostOf(bits, loads, units, data, block));

        Assert.Equal(
            least,
            source.Over(60, 1, loads).Committing(data).Bidding(block).Clear().Sum(hour => hour.Summary.Cost),
            1e-3
        );
    }

    [Fact]
    public void Prices_come_from_the_fixed_commitment_and_leave_the_start_out()
    {
        var hours = BaseAndPeaker
            .Over(60, 0, 80, 150, 80, 80)
            .Committing(
                new CommitmentData(1)
                {
                    StartupCost = 500,
                    MinUpHours = 2,
                    MinDownHours = 2,
                    InitialHours = -1,
                }
            )
            .Clear();

        Assert.Equal([-2, 1, 2, -1], hours.Select(hour => hour.Commitment().Hours[1]));
        AssertNear([10, 30, 10, 10], hours.Select(hour => hour.Summary.SystemLambda));
        AssertNear([800, 1000 + 1500 + 500, 600 + 600, 800], hours.Select(hour => hour.Summary.Cost));
        Assert.All(hours, hour => Assert.Null(hour.Summary.Adders));
    }

    [Theory]
    [InlineData("2016-03-13T00:00:00-06:00", 23)]
    [InlineData("2016-11-06T00:00:00-05:00", 25)]
    public void An_operating_day_is_one_chunk_and_hands_its_state_to_the_next(string midnight, int length)
    {
        var source = BaseAndPeaker.Over(
            60,
            0,
            [.. Enumerable.Range(0, length + 3).Select(hour => hour == length - 1 ? 150.0 : 80)]
        );
        source = source with
        {
            Times = [.. source.Times.Select((_, hour) => DateTimeOffset.Parse(midnight, null).AddHours(hour))],
        };

        var hours = source.Committing(new CommitmentData(1) { MinUpHours = 3 }).Clear();

        Assert.Equal(
            (2, 0, 1),
            (hours[0].Market.ChunkCount, hours[0].Market.ChunkOf(length - 1), hours[0].Market.ChunkOf(length))
        );
        Assert.Equal([1, 2, 3, -1], hours.TakeLast(4).Select(hour => hour.Commitment().Hours[1]));
    }

    [Fact]
    public void Shorter_intervals_are_averaged_and_real_time_takes_the_commitment_back()
    {
        var source = BaseAndPeaker.Over(30, 0, 60, 80, 130, 150).Committing(new CommitmentData(1));

        var hours = source.Clear();

        Assert.Equal([(70, 60), (140, 60)], hours.Select(hour => (hour.Summary.LoadMw, hour.Summary.Minutes)));
        var realTime = RealTimeCommitment.Apply(source, [.. hours.Select(hour => hour.Commitment())]).PriceAll();
        AssertNear([0, 0, 30, 50], realTime.Select(interval => interval.BasePoints[1]));
    }

    [Fact]
    public void Only_the_versions_switch_commits_a_unit_without_data()
    {
        var source = OneBus(50, Unit("Base", 0, 100, 10), Unit("Dear", 0, 100, 30) with { LslMw = 20 });

        AssertNear([30, 20], source.Clear().Single().BasePoints);
        AssertNear([50, 0], source.Clear(new() { DefaultCommitment = true }).Single().BasePoints);
    }

    [Fact]
    public void With_no_time_to_search_every_unit_runs_and_the_result_says_so()
    {
        var hour = BaseAndPeaker
            .Over(60, 0, 80)
            .Committing(new CommitmentData(1))
            .Clear(new() { TimeLimitSeconds = 0 })
            .Single();

        Assert.Equal(new(null, 1, true), hour.Commitment().Search);
        AssertNear([60, 20], hour.BasePoints);
        Assert.Contains("time limit", Assert.Single(hour.Result.Detail.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_unit_is_started_to_be_secure_against_an_outage()
    {
        var source = TwoBus with
        {
            Branches = [Line(1, 0, 1, 60), Line(2, 0, 1, 60)],
            Resources = [Unit("G1", 0, 200, 10), Unit("G2", 1, 200, 30) with { Status = ResourceStatus.Off }],
        };
        source = source.Committing(new CommitmentData(1) { StartupCost = 9000 });

        AssertNear([100, 0], source.Clear().Single().BasePoints);
        AssertNear([60, 40], (source with { Contingencies = [new("C", [1])] }).Clear().Single().BasePoints);
    }

    [Fact]
    public void A_cancelled_search_ends_without_a_price()
    {
        var market = Market.Create(
            BaseAndPeaker.Over(60, 0, 150).Committing(new CommitmentData(1)),
            Ordc2015,
            new() { Market = MarketKind.DayAhead }
        );

        Assert.ThrowsAny<OperationCanceledException>(() => market.Price(new(canceled: true)).ToList());
    }

    private static double CostOf(int bits, double[] loads, Resource[] units, CommitmentData[] data, DayAheadBid block)
    {
        var cost = 0.0;
        var blockMw = (bits >> (Hours * Units)) * block.Mw;
        var states = data.Select(unit => unit.InitialHours!.Value).ToArray();
        for (var hour = 0; hour < Hours; hour++)
        {
            var left = loads[hour] - blockMw;
            var line = LineMw;
            for (var u = 0; u < Units; u++)
            {
                var on = ((bits >> ((hour * Units) + u)) & 1) == 1;
                if (
                    on
                        ? states[u] < 0 && -states[u] < data[u].MinDownHours
                        : states[u] > 0 && states[u] < data[u].MinUpHours
                )
                {
                    return double.PositiveInfinity;
                }

                cost += on
                    ? (states[u] < 0 ? data[u].StartupCost : 0) + (data[u].MinEnergyPrice!.Value * units[u].LslMw)
                    : 0;
                states[u] = on ? Math.Max(0, states[u]) + 1 : Math.Min(0, states[u]) - 1;
                left = left - (on ? units[u].LslMw : 0);
                line = line - (on && u < 2 ? units[u].LslMw : 0);
            }

            foreach (var unit in units.Where((_, u) => states[u] > 0).OrderBy(unit => unit.Offer!.Points[0].Price))
            {
                var mw = Math.Clamp(
                    left,
                    0,
                    Math.Min(unit.HslMw - unit.LslMw, unit.Bus == 0 ? line : double.PositiveInfinity)
                );
                cost += mw * unit.Offer!.Points[0].Price;
                left = left - mw;
                line = line - (unit.Bus == 0 ? mw : 0);
            }

            cost += left < 0 ? double.PositiveInfinity : (left * BackstopPrice) + (blockMw * block.Price);
        }

        return cost;
    }
}

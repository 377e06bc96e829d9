using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Settlement;

public class SettlementPriceTests
{
    private static readonly DateTimeOffset Four = CaseTimeline.DefaultTime;

    [Fact]
    public void Runs_that_straddle_a_quarter_hour_count_by_their_seconds_in_it()
    {
        var averager = new QuarterHourAverager(2);
        QuarterHour[] quarters =
        [
            .. Add(20, 620, 10, double.NaN),
            .. Add(620, 1000, 100, 7),
            .. Add(1000, 1300, 20, double.NaN),
            .. averager.Finish(),
        ];

        Assert.Equal(
            [(Four, 880), (Four.AddMinutes(15), 400)],
            quarters.Select(quarter => (quarter.Start, quarter.Seconds))
        );
        AssertNear(
            [((600 * 10) + (280 * 100)) / 880.0, 7, ((100 * 100) + (300 * 20)) / 400.0, 7],
            quarters.SelectMany(quarter => quarter.Values)
        );

        IReadOnlyList<QuarterHour> Add(int from, int to, params double[] values) =>
            averager.Add(Four.AddSeconds(from), Four.AddSeconds(to), values);
    }

    [Fact]
    public void A_gap_has_no_weight_and_an_overlap_is_refused()
    {
        var averager = new QuarterHourAverager(1);
        Assert.Empty(averager.Add(Four, Four.AddMinutes(5), [10]));

        var quarters = averager.Add(Four.AddMinutes(40), Four.AddMinutes(60), [20]);

        Assert.Equal(
            [(0, 300, 10), (30, 300, 20), (45, 900, 20)],
            quarters.Select(quarter => (quarter.Start.Minute, quarter.Seconds, quarter.Values[0]))
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => averager.Add(Four.AddMinutes(59), Four.AddMinutes(65), [0]));
    }

    [Fact]
    public void Zones_are_weighted_by_load_and_hubs_are_plain_means_of_live_buses()
    {
        var (names, prices) = Points(
            (
                new("1")
                {
                    Zone = "A",
                    Hub = "H",
                    Area = "unused",
                },
                10,
                100
            ),
            (new("2") { Zone = "A", Hub = "H" }, 30, 300),
            (new("3") { Zone = "A", Hub = "J" }, 90, -50),
            (new("4") { Zone = "A", Hub = "H" }, double.NaN, 70),
            (new("5") { Zone = "B" }, 8, 0)
        );

        Assert.Equal(["A", "B", "H", "J", "HB_HUBAVG"], names);
        AssertNear([25, 8, 20, 90, 55], prices);
    }

    [Theory]
    [InlineData("A", 0, 1)]
    [InlineData("B", 2)]
    [InlineData("H", 1)]
    [InlineData("HB_HUBAVG", 1, 2)]
    [InlineData("1")]
    public void A_zone_or_hub_knows_its_buses(string name, params int[] expected)
    {
        Bus[] buses = [new("1") { Zone = "A" }, new("2") { Zone = "A", Hub = "H" }, new("3") { Zone = "B", Hub = "J" }];

        Assert.Equal(
            expected,
            new SettlementPoints(OneBus(1, Unit("G", 0, 2, 0)) with { Buses = buses }).BusesOf(name)
        );
    }

    [Fact]
    public void Areas_serve_as_zones_under_names_that_no_bus_has() =>
        Assert.Equal(
            ["LZ_1", "LZ_7"],
            Points((new("1") { Area = "1" }, 10, 1), (new("2") { Area = "7" }, 30, 1)).Names
        );

    [Fact]
    public void The_hub_average_leaves_out_the_panhandle()
    {
        string[] hubs = ["HB_NORTH", "HB_SOUTH", "HB_HOUSTON", "HB_WEST", "HB_PAN"];

        Assert.Equal(
            15,
            Points([.. hubs.Select((hub, i) => (new Bus($"{i}") { Hub = hub }, 10.0 * i, 0.0))]).Prices[^1]
        );
    }

    [Theory]
    [InlineData(-251.0, -251)]
    [InlineData(null, -280)]
    public void The_floor_applies_to_the_mean_after_adders(double? floor, double expected)
    {
        var pricer = new PointPricer(
            Market.Create(
                OneBus(1, Unit("G", 0, 2, 0)).Over(7.5, 0, 1, 1, 1, 1),
                Ordc2015 with
                {
                    SettlementFloor = floor,
                }
            )
        );

        QuarterHourPrices[] quarters =
        [
            .. Add(0, -1000, 0),
            .. Add(1, 400, 200),
            .. Add(2, -300, 10),
            .. Add(3, -300, 30),
        ];

        AssertNear([-300 + 100, expected], quarters.Select(quarter => quarter.Price(0)));

        IReadOnlyList<QuarterHourPrices> Add(int index, double lmp, double rtorpa) =>
            pricer.Add(
                new IntervalSummary
                {
                    Index = index,
                    Time = Four.AddMinutes(7.5 * index),
                    Minutes = 7.5,
                    SystemLambda = lmp,
                    Adders = new(0, 0, rtorpa, 5),
                },
                new ScedPrices([new(0, lmp, 1, 0, 0)], [])
            );
    }

    [Theory]
    [InlineData(3, 13, 92, 4, 0)]
    [InlineData(11, 6, 100, 8, 4)]
    public void Both_daylight_saving_days_settle(int month, int day, int quarters, int fromOne, int fromTwo)
    {
        var midnight = CentralTime.FromClock(new(2016, month, day))!.Value;
        var source = TwoBus with
        {
            Times = [.. Enumerable.Range(0, 3 * quarters).Select(i => midnight.AddMinutes(5 * i))],
        };
        var market = Market.Create(source, BuiltInVersions.Nodal2010.Parameters);

        var settled = SettlementAccumulator.Settle(market, market.Price());

        var starts = settled.Quarters.Select(quarter => quarter.Start).ToList();
        Assert.Equal((quarters, quarters), (starts.Count, starts.Select(CentralTime.Label).Distinct().Count()));
        Assert.Equal(
            (fromOne, fromTwo),
            (starts.Count(start => start.Hour == 1), starts.Count(start => start.Hour == 2))
        );
        Assert.Equal(new DateTime(2016, month, day, 23, 45, 0), starts[^1].DateTime);
        Assert.Equal(100 * 30 * quarters / 4.0, settled.Load.Amount, 4);
    }

    private static (string[] Names, double[] Prices) Points(params (Bus Bus, double Lmp, double Load)[] buses)
    {
        var points = new SettlementPoints(new() { Buses = [.. buses.Select(entry => entry.Bus)] });
        var prices = new double[points.All.Count];
        points.Fill([.. buses.Select(entry => entry.Lmp)], [.. buses.Select(entry => entry.Load)], prices);
        return ([.. points.All.Skip(buses.Length).Select(point => point.Name)], prices[buses.Length..]);
    }
}

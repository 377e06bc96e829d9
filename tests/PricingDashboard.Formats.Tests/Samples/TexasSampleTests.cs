using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Formats.Tests.Samples;

/// <summary>
/// The day that docs/samples.md describes, under ordc-2015. The bounds are what the sample is meant to show, not
/// recorded prices.
/// </summary>
[Trait("Speed", "Slow")]
public class TexasSampleTests
{
    private static readonly Market Market = SampleFolder.Market("texas", BuiltInVersions.Ordc2015);
    private static readonly Lazy<IntervalResult[]> Day = new(() => [.. Market.Price()]);

    [Fact]
    public void Every_listed_outage_is_secured_and_load_peaks_near_70_GW()
    {
        Assert.Empty(Market.UnsecuredOutages);
        Assert.Contains(Market.Contingencies, contingency => contingency.Branches.Count == 2);
        Assert.InRange(Day.Value.Max(result => result.Summary.LoadMw), 68_000, 72_000);
    }

    [Fact]
    public void Western_wind_is_congested_overnight() => Assert.All(Between("00:30", "04:00"), result =>
        {
            Assert.True(ShadowPrice(result, "WEST_EXPORT") > 10);
            Assert.InRange(Lmp(Market, result, "SWEETWATER_345"), -30, 5);
            Assert.InRange(Lmp(Market, result, "DALLAS_345"), 12, 35);
        });

    [Fact]
    public void Houston_imports_bind_in_the_afternoon() => Assert.All(Between("12:30", "14:30"), result =>
        {
            Assert.True(ShadowPrice(result, "NAVASOTA-TOMBALL_345") > 0);
            Assert.True(Lmp(Market, result, "HOUSTON_345") > Lmp(Market, result, "DALLAS_345"));
        });

    [Fact]
    public void The_Valley_import_limit_stays_at_its_cap_for_an_hour() =>
        Assert.All(Between("13:00", "14:15"), result => Assert.Equal(5000, ShadowPrice(result, "VALLEY_IMPORT"), 0.01));

    [Fact]
    public void The_adder_is_near_zero_at_night_and_in_the_thousands_around_the_peak()
    {
        Assert.All(Between("00:00", "05:00"), result => Assert.InRange(result.Summary.Adders!.Rtorpa, 0, 0.1));
        Assert.All(Between("16:00", "17:00"), result => Assert.InRange(result.Summary.Adders!.Rtorpa, 1000, 9000));
    }

    [Fact]
    public void Generation_is_short_of_ramp_after_the_trip_and_of_capacity_at_the_peak()
    {
        Assert.Equal(Scarcity.Ramp, At("10:20").Summary.Scarcity);
        Assert.Equal(Scarcity.Capacity, At("16:45").Summary.Scarcity);
        Assert.InRange(Day.Value.Count(result => result.Summary.UnderGenerationMw > 0.001), 2, 12);
    }

    [Fact]
    public void Mitigation_holds_Laredo_below_its_peakers_offers()
    {
        var result = At("14:30");

        Assert.True(ShadowPrice(result, "LAREDO_T138") > 0);
        Assert.InRange(Lmp(Market, result, "LAREDO_138"), 60, 399);
    }

    [Fact]
    public void The_rest_of_the_day_is_calm()
    {
        Assert.All(Day.Value, result => Assert.InRange(result.Summary.BindingCount, 0, 6));
        Assert.All(Day.Value, result => Assert.Equal(0, result.Summary.OverGenerationMw, 0.001));
        Assert.All(
            [.. Between("00:00", "10:15"), .. Between("10:45", "12:55"), .. Between("19:00", "23:55")],
            (IntervalResult result) =>
            {
                Assert.InRange(result.Summary.SystemLambda, 10, 120);
                Assert.InRange(result.Summary.MinLmp, -50, 120);
                Assert.InRange(result.Summary.MaxLmp, 10, 200);
            }
        );
    }

    [Theory]
    [InlineData("nodal-2010", "14:10", "HARLINGEN_138")]
    [InlineData("nodal-2010", "16:45", "DALLAS_345")]
    [InlineData("max-sp-proposal", "14:10", "HARLINGEN_138")]
    [InlineData("max-sp-proposal", "16:45", "DALLAS_345")]
    public void Another_version_changes_the_map(string version, string time, string bus)
    {
        var other = SampleFolder.Market("texas", BuiltInVersions.Find(version)!);
        var chunk = At(time).Summary.Index / Market.ChunkSize;

        // Starting from the other version's base points saves pricing the day up to here; a few intervals of ramp erase
        // them.
        var result = other
            .PriceChunk(chunk, Day.Value[(chunk * Market.ChunkSize) - 1])
            .Single(priced => priced.Summary.Time == At(time).Summary.Time);

        Assert.True(Math.Abs(Lmp(Market, At(time), bus) - Lmp(other, result, bus)) > 500);
        Assert.Null(result.Summary.Adders);
    }

    [Fact]
    public void The_battery_fills_overnight_and_runs_empty_after_the_peak()
    {
        Assert.Equal(150, At("04:00").Detail.EndStateOfChargeMwh.Single().Value, 0.001);
        Assert.Equal(0, At("18:00").Detail.EndStateOfChargeMwh.Single().Value, 0.001);
    }

    [Fact]
    public void From_2019_the_ruc_unit_and_the_ers_give_a_deployment_adder()
    {
        var later = SampleFolder.Market("texas", BuiltInVersions.Ordc2023);
        var chunk = Interval("17:10") / Market.ChunkSize;

        var afternoon = later
            .PriceChunk(chunk, Day.Value[(chunk * Market.ChunkSize) - 1])
            .Select(result => result.Summary);

        var recalled = afternoon.Single(interval => interval.Index == Interval("17:10"));
        Assert.Equal(DeploymentCauses.Ruc | DeploymentCauses.Ers, recalled.Deployment!.Causes);
        Assert.InRange(recalled.Adders!.Rtordpa!.Value, 10, 1000);
    }

    [Fact]
    public void The_fleet_has_a_resource_for_each_real_time_rule()
    {
        var fleet = Market.Case.Resources;
        var statuses = Enumerable
            .Range(0, Market.IntervalCount)
            .SelectMany(interval => Market.Timeline.Resources(interval))
            .Select(unit => unit.Status.Code())
            .ToHashSet();

        Assert.Superset(
            new HashSet<string>
            {
                "ON",
                "ONREG",
                "ONOS",
                "ONRUC",
                "ONTEST",
                "STARTUP",
                "SHUTDOWN",
                "OFF",
                "OFFNS",
                "OUT",
                "ONCLR",
                "ONRL",
            },
            statuses
        );
        Assert.Contains(fleet, unit => unit is { Offer: null, OutputScheduleMw: > 0 });
        Assert.Contains(fleet, unit => unit is { Offer: null, Kind: ResourceKinds.Wind });
        Assert.Contains(fleet, unit =>
            unit.Offer is { } offer && offer.Points[0].Mw > unit.LslMw && offer.Points[^1].Mw < unit.HslMw
        );
        Assert.Contains(fleet, unit => unit is { Kind: ResourceKinds.Storage, LslMw: < 0 });
        Assert.Contains(fleet, unit => unit is { Kind: ResourceKinds.NonControllableLoad, RrsMw: > 0 });
        Assert.Contains(fleet, unit => unit is { Status: ResourceStatus.Off, ColdStartMin: <= 30 });
        Assert.Contains(fleet, unit => unit is { RegUpMw: > 0, RegDownMw: > 0, RrsMw: > 0, CombinedCycle30MinMw: > 0 });
    }

    private static int Interval(string time) => (int)(TimeOnly.ParseExact(time, "HH:mm").ToTimeSpan().TotalMinutes / 5);

    private static IntervalResult At(string time) => Day.Value[Interval(time)];

    private static IntervalResult[] Between(string first, string last) =>
        Day.Value[Interval(first)..(Interval(last) + 1)];

    private static double Lmp(Market market, IntervalResult result, string bus) =>
        market.Lmps(result)[market.Case.Buses.Index().Single(entry => entry.Item.Id == bus).Index];

    private static double ShadowPrice(IntervalResult result, string element) =>
        result
            .Detail.Prices.Constraints.Where(constraint =>
                Market.Describe(constraint.Key).Id.StartsWith(element, StringComparison.Ordinal)
            )
            .Sum(constraint => constraint.ShadowPrice);
}

using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Settlement;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

/// <summary>100 MW at $30, so an hour is $3,000.</summary>
public class GapTests
{
    private static readonly InputFile[] Town =
    [
        File("buses.csv", "bus\nTown"),
        File("resources.csv", "resource,bus,lsl_mw,hsl_mw\nG1,Town,0,200"),
        File("offers.csv", "resource,mw,price\nG1,0,30\nG1,200,30"),
    ];

    [Theory]
    [InlineData(MarketKind.RealTime)]
    [InlineData(MarketKind.DayAhead)]
    public void A_winter_day_and_a_summer_day_are_two_days(MarketKind kind)
    {
        var reading = Read([.. Town, Days("2024-01-15", "2024-08-15")]);

        Assert.Equal(144_000, Paid(reading.Case, kind), 6);
        Assert.Matches(
            @"^loads.csv, row 26, column time: A gap.*\(row 25 of loads.csv\).*usual 1 hour.*hold_through_gaps",
            Assert.Single(reading.Warnings)
        );
    }

    [Fact]
    public void The_setting_holds_values_through_a_gap()
    {
        var reading = Read([
            .. Town,
            Days("2024-01-15", "2024-01-17"),
            File("settings.csv", "hold_through_gaps\ntrue"),
        ]);

        Assert.Equal(72 * 3000, Paid(reading.Case), 6);
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData("2025-01-15 16:00", 200)]
    [InlineData("2024-01-16 00:00", 200)]
    [InlineData("2023-01-15 16:00", 150)]
    public void A_stray_time_makes_no_interval_and_is_named(string time, double hsl)
    {
        var reading = Read([.. Town, Days("2024-01-15"), Telemetry(time)]);

        Assert.Equal(72_000, Paid(reading.Case), 6);
        Assert.Equal(hsl, new CaseTimeline(reading.Case).Resources(23)[0].HslMw);
        Assert.StartsWith($"telemetry.csv, row 2, column time: {time} CST is outside", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void A_time_in_a_gap_holds_into_the_interval_after_it()
    {
        var reading = Read([.. Town, Days("2024-01-15", "2024-08-15"), Telemetry("2024-03-01 12:00")]);
        var timeline = new CaseTimeline(reading.Case);

        Assert.Equal(48, timeline.Times.Count);
        Assert.Equal((200, 150), (timeline.Resources(23)[0].HslMw, timeline.Resources(24)[0].HslMw));
    }

    [Theory]
    [InlineData("2024-01-15 00:05", 2)]
    [InlineData("2025-01-15 00:05", 1)]
    public void Load_of_one_time_lasts_while_other_times_follow_on(string time, int intervals) =>
        Assert.Equal(intervals, Read([.. Town, Loads("2024-01-15 00:00"), Telemetry(time)]).Case.Times.Count);

    [Fact]
    public void A_time_within_the_last_load_makes_an_interval() =>
        Assert.Equal(25, Read([.. Town, Days("2024-01-15"), Telemetry("2024-01-15 23:30")]).Case.Times.Count);

    [Fact]
    public void Stray_offers_and_services_are_left_out()
    {
        var reading = Read([
            .. Town,
            Days("2024-01-15"),
            File("more_offers.csv", "resource,mw,price,time\nG1,0,99,2025-01-15 00:00\nG1,200,99,2025-01-15 00:00"),
            File("as_plan.csv", "service,mw,time\nrrs,10,2026-01-15 00:00"),
        ]);

        Assert.Equal(72_000, Paid(reading.Case, MarketKind.DayAhead), 6);
        Assert.Equal(2, reading.Warnings.Count);
    }

    [Fact]
    public void Intervals_longer_than_a_day_suggest_day_first_dates() =>
        Assert.Matches(
            "^loads.csv, row 2.*30 days.*day first",
            Assert.Single(Read([.. Town, Loads("04/03/2024 00:00", "05/03/2024 00:00", "06/03/2024 00:00")]).Warnings)
        );

    [Fact]
    public void So_does_a_gap_from_one_month_to_the_same_day_of_the_next() =>
        Assert.Contains("day first", Assert.Single(Read([.. Town, Days("04/03/2024", "05/03/2024")]).Warnings));

    [Fact]
    public void The_day_on_which_the_clocks_go_back_is_still_a_day() =>
        Assert.Empty(Read([.. Town, Loads("2024-11-02 00:00", "2024-11-03 00:00", "2024-11-04 00:00")]).Warnings);

    [Fact]
    public void A_disclosure_of_two_days_names_its_gap()
    {
        string[] runs = ["01/15/2024 16:00:10", "01/15/2024 16:05:10", "08/15/2024 16:00:10", "08/15/2024 16:05:10"];
        var reading = Read(
            File(
                "60d_SCED_Gen_Resource_Data.csv",
                "SCED Time Stamp,Repeated Hour Flag,Resource Name,Resource Type,Telemetered Resource Status,"
                    + "HSL,LSL,HDL,LDL,Base Point,SCED1 Curve-MW1,SCED1 Curve-Price1,SCED1 Curve-MW2,SCED1 Curve-Price2"
                    + string.Concat(runs.Select(run => $"\n{run},N,G1,SCGT90,ON,200,0,200,0,100,0,30,200,30"))
            )
        );

        Assert.Equal(1000, Paid(reading.Case), 6);
        Assert.Matches("row 4.*A gap.*row 3 of", Assert.Single(reading.Warnings, text => text.Contains("A gap")));
    }

    private static InputFile Days(params string[] days) =>
        Loads([.. days.SelectMany(day => Enumerable.Range(0, 24).Select(hour => $"{day} {hour:00}:00"))]);

    private static InputFile Loads(params string[] times) =>
        File("loads.csv", "time,bus,load_mw" + string.Concat(times.Select(time => $"\n{time},Town,100")));

    private static InputFile Telemetry(string time) => File("telemetry.csv", $"time,resource,hsl_mw\n{time},G1,150");

    private static double Paid(MarketCase source, MarketKind kind = MarketKind.RealTime)
    {
        var market = Market.Create(source, BuiltInVersions.Nodal2010.Parameters, new() { Market = kind });
        return SettlementAccumulator.Settle(market, market.Price()).Load.Amount;
    }
}

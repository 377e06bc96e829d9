using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

/// <summary>G at $20 and H at $50 meet 80 MW for three hours. Telemetry derates G in the second.</summary>
public class DerateTests
{
    [Theory]
    [InlineData("ordc-2015", "hdl_mw")]
    [InlineData("ordc-2015", "ldl_mw")]
    [InlineData("rtc-2025", "hdl_mw")]
    [InlineData("rtc-2025", "ldl_mw")]
    public void A_given_dispatch_limit_never_outlives_a_lower_hsl(string version, string column)
    {
        var hour = MarketOf(Derated(30, column, 70).Case, version).Price().ElementAt(1);

        Assert.Equal(30, hour.Detail.HdlMw[0]);
        Assert.InRange(hour.Detail.BasePointMw[0], 0, 30);
    }

    [Theory]
    [InlineData("plain-dc", MarketKind.RealTime, 0)]
    [InlineData("ordc-2015", MarketKind.RealTime, 5)]
    [InlineData("rtc-2025", MarketKind.RealTime, 5)]
    [InlineData("plain-dc", MarketKind.DayAhead, 0)]
    [InlineData("plain-dc", MarketKind.DayAhead, 5)]
    public void An_hour_derated_below_lsl_is_an_outage(string version, MarketKind kind, double hsl)
    {
        var reading = Derated(hsl, "ldl_mw", 10);
        var market = MarketOf(reading.Case, version, kind);

        var hours = market.Price().ToList();

        Assert.Equal([0, 80], hours[1].Detail.BasePointMw.Select(mw => Math.Round(mw, 6)));
        Assert.True(hours[2].Detail.BasePointMw[0] >= 10);
        Assert.Equal(ResourceStatus.Out, market.Resources(hours[1], hours[0])[0].Resource.Status);
        Assert.StartsWith("telemetry.csv, row 2, column hsl_mw: 'G'", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void A_unit_returns_from_a_derate_at_its_lsl()
    {
        var hours = MarketOf(Derated(0, "ramp_up_mw_min", 0.5).Case, "plain-dc").Price();

        Assert.Equal([80, 0, 10 + 30], hours.Select(hour => Math.Round(hour.Detail.BasePointMw[0], 6)));
    }

    [Fact]
    public void The_first_revision_reads_a_given_hdl_as_given()
    {
        var source = Derated(30, "hdl_mw", 70).Case;
        var market = Market.Create(source, BuiltInVersions.Ordc2015.Parameters, new(), EngineRevision.First);

        Assert.Equal(70, market.Timeline.Resources(1)[0].HdlMw);
    }

    private static CaseReading Derated(double hsl, string column, double value) =>
        Read(
            File("buses.csv", "bus\nA"),
            File("resources.csv", $"resource,bus,lsl_mw,hsl_mw,{column}\nG,A,10,100,{value}\nH,A,0,100,"),
            File("offers.csv", "resource,mw,price\nG,10,20\nG,100,20\nH,0,50\nH,100,50"),
            File("commitment.csv", "resource,startup_cost\nG,100"),
            File("loads.csv", "time,bus,load_mw\n2024-06-03 00:00,A,80\n2024-06-03 01:00,A,80\n2024-06-03 02:00,A,80"),
            File("telemetry.csv", $"time,resource,hsl_mw\n2024-06-03 01:00,G,{hsl}\n2024-06-03 02:00,G,100")
        );

    private static Market MarketOf(MarketCase source, string version, MarketKind kind = MarketKind.RealTime) =>
        Market.Create(source, BuiltInVersions.All.Single(one => one.Id == version).Parameters, new() { Market = kind });
}

using System.Text;
using System.Text.Json.Nodes;
using PricingDashboard.Engine;
using PricingDashboard.Web.Api;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class PriceTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task A_congested_pair_is_priced_in_the_documented_shape()
    {
        var interval = Assert.Single((await PriceAsync(TwoBusFiles.Tables(), ("version", "nodal-2010"))).Intervals);

        Assert.Equal("2016-08-11T16:00:00.0000000-05:00", $"{interval.Time:O}");
        Assert.Equal([("1", 10), ("2", 30)], interval.Buses.Select(bus => (bus.Bus, Math.Round(bus.Lmp!.Value, 6))));
        Assert.Equal(
            [("G1", 60), ("G2", 40)],
            interval.Resources.Select(unit => (unit.Resource, Math.Round(unit.BasePointMw, 6)))
        );
        Assert.Equal((60 * 10) + (40 * 30), interval.Cost, 6);
        Assert.Null(interval.Rtorpa);
        var line = Assert.Single(interval.Constraints);
        Assert.Equal(
            ("L1", null, 1, 60, 20, 5000),
            (line.Branch, line.Contingency, line.Direction, line.LimitMw, Math.Round(line.ShadowPrice, 6), line.Cap)
        );
    }

    [Fact]
    public async Task A_dead_bus_has_no_price_and_an_islanding_outage_is_listed()
    {
        var tables = TwoBusFiles.Tables();
        tables["buses.csv"] += "Remote,10\n";
        var result = await PriceAsync(tables, ("contingencies", "all"));

        Assert.Null(result.Intervals[0].Buses[2].Lmp);
        Assert.Contains(result.Warnings, warning => warning.Contains("Remote", StringComparison.Ordinal));
        Assert.Equal([new OutageNotSecured("L1", UnsecuredReason.Islanding)], result.UnsecuredOutages);
    }

    [Fact]
    public async Task Intervals_of_several_chunks_come_in_order()
    {
        var result = await PriceAsync(TwoBusFiles.WithRisingLoad(100));
        Assert.Equal(
            Enumerable.Range(40, 100),
            result.Intervals.Select(interval => (int)Math.Round(interval.Resources[1].BasePointMw))
        );
    }

    [Fact]
    public async Task Fields_may_come_in_the_query_string()
    {
        using var form = Form(TwoBusFiles.Tables(), ("overrides", """{"transmissionCaps": {"baseCase": 15}}"""));
        var interval = (
            await ReadAsync<JsonObject>(await client.PostAsync("/api/price?detail=summary&time=2016-01-05 07:00", form))
        )["intervals"]![0]!.AsObject();

        Assert.Equal("2016-01-05T07:00:00-06:00", (string?)interval["time"]);
        Assert.Equal(15, (double)interval["constraints"]![0]!["shadowPrice"]!, 6);
        Assert.False(interval.ContainsKey("buses") || interval.ContainsKey("resources"));
    }

    [Theory]
    [InlineData("version", "ordc-1999", "ordc-1999", "ordc-2015")]
    [InlineData("verison", "plain-dc", "verison", "version")]
    [InlineData("contingencies", "2", "contingencies", "listed, none, all")]
    [InlineData("detail", "brief", "brief", "summary")]
    [InlineData("market", "forward", "market", "realTime, dayAhead")]
    [InlineData("time", "noon", "time", "noon")]
    [InlineData("time", "2024-03-10 02:30", "time", "02:30")]
    [InlineData("overrides", "{\"ordc\": {\"vol\": 1}}", "overrides", "ordc.vol")]
    [InlineData("file", "text without a file name", "file", "file name")]
    public async Task A_bad_field_is_explained(string name, string value, string word, string otherWord) =>
        await AssertProblemAsync(
            await client.PostAsync("/api/price", Form(TwoBusFiles.Tables(), (name, value))),
            422,
            word,
            otherWord
        );

    [Fact]
    public async Task A_bad_cell_is_named_by_file_row_and_column()
    {
        var tables = TwoBusFiles.Tables();
        tables["buses.csv"] = "bus,load_mw\n1,0\n2,much\n";
        await AssertProblemAsync(
            await client.PostAsync("/api/price", Form(tables)),
            422,
            "buses.csv",
            "row 3",
            "load_mw",
            "much"
        );
    }

    [Fact]
    public async Task A_request_that_is_no_upload_is_explained()
    {
        await AssertProblemAsync(await client.PostAsync("/api/price", new StringContent("{}")), 400, "multipart");
        await AssertProblemAsync(
            await client.PostAsync("/api/price", Form([], ("version", "plain-dc"))),
            422,
            "'file'"
        );
        await AssertProblemAsync(
            await client.PostAsync("/api/price?version=ordc-2014", Form(TwoBusFiles.Tables(), ("version", "plain-dc"))),
            422,
            "twice"
        );
        using var cut = new StringContent(
            "--b\r\nContent-Disposition: form-data; name=file; filename=a.csv\r\n\r\nbus",
            Encoding.UTF8
        );
        cut.Headers.ContentType = new("multipart/form-data") { Parameters = { new("boundary", "b") } };
        await AssertProblemAsync(await client.PostAsync("/api/price", cut), 400, "multipart");
    }

    private async Task<PriceResult> PriceAsync(Dictionary<string, string> tables, params (string, string)[] fields) =>
        await ReadAsync<PriceResult>(await client.PostAsync("/api/price", Form(tables, fields)));
}

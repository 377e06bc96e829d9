using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Storage;
using PricingDashboard.Web.Api;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class DayAheadApiTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task A_case_without_day_ahead_tables_clears_with_its_short_service_priced_by_the_last_MW()
    {
        var files = Pair();
        files["as_plan.csv"] = "service,mw,self_arranged_mw\nrrs,110,10";
        files["as_offers.csv"] = "resource,service,mw,price\nA,rrs,40,5\nB,rrs,20,7";

        var hour = Assert.Single((await ReadAsync<JsonObject>(await PriceAsync(files)))["intervals"]!.AsArray())!;

        Assert.Equal([10, 30], hour["buses"]!.AsArray().Select(bus => Number(bus!["lmp"])));
        var rrs = Assert.Single(hour["services"]!.AsArray())!;
        Assert.Equal(
            ("rrs", 7, 60, 40),
            ((string?)rrs["service"], Number(rrs["mcpc"]), Number(rrs["awardedMw"]), Number(rrs["shortageMw"]))
        );
        Assert.Null(hour["rtorpa"]);
    }

    [Fact]
    public async Task An_hour_lists_its_commitment_and_what_cleared_of_each_bid()
    {
        // The line carries 60 of the 100 MW, so B starts and sets $30 at bus 2. The path is worth $20.
        var files = Pair();
        files["commitment.csv"] = "resource,startup_cost,initial_hours\nB,100,-5";
        files["energy_bids.csv"] = "bid,bus,mw,price\nX,2,50,45\nX,2,50,25";
        files["ptp_bids.csv"] = "bid,source,sink,mw,price\nP,1,2,5,21";

        var hour = Assert.Single((await ReadAsync<PriceResult>(await PriceAsync(files))).Intervals);

        Assert.Equal([null, true], hour.Resources.Select(unit => unit.Committed));
        Assert.Equal((100, false), (hour.Commitment!.StartupCost, hour.Commitment.TimedOut));
        Assert.Equal(
            [
                ("X", BidKind.EnergyBid, null, 50, 30),
                ("X", BidKind.EnergyBid, null, 0, 30),
                ("P", BidKind.PtpBid, "2", 5, 20),
            ],
            hour.Bids.OrderByDescending(bid => bid.Price)
                .Select(bid =>
                    (bid.Id, bid.Kind, bid.Sink, Math.Round(bid.ClearedMw, 6), Math.Round(bid.ClearingPrice!.Value, 6))
                )
        );
    }

    [Fact]
    public async Task Demand_curves_are_not_dropped_in_silence()
    {
        var result = await ReadAsync<PriceResult>(await PriceAsync(ServiceFiles.Tables()));

        Assert.Empty(result.Intervals[0].Services);
        Assert.Contains(result.Warnings, warning => warning.Contains("as_demand", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("commitment.csv", "resource,startup_cost\nB,-5", "startup_cost")]
    [InlineData("commitment.csv", "resource,initial_hours\nB,0", "neither on nor off")]
    [InlineData("commitment.csv", "resource,startup_cost\nB,5\nB,6", "duplicate")]
    [InlineData("energy_bids.csv", "bid,bus,mw,price\nX,9,5,20", "not a bus")]
    [InlineData("energy_only_offers.csv", "offer,bus,mw,price,time\nX,1,5,20,2016-08-11 16:05", "start of an hour")]
    [InlineData("ptp_bids.csv", "bid,source,sink,mw,price\nX,1,1,5,20", "also the source")]
    [InlineData("crr_offers.csv", "offer,source,sink,mw,price\nX,1,2,5,20\nX,2,1,5,20", "another place")]
    public async Task A_bad_row_is_refused_with_its_cause(string file, string text, string cause) =>
        await AssertProblemAsync(await PriceAsync(new(Pair()) { [file] = text }), 422, file, cause);

    [Fact]
    public async Task Make_whole_is_in_the_settlement_and_its_download()
    {
        var uploaded = await client.PostAsync("/api/cases", Form(MakeWholeFiles.Tables()));
        var caseId = (string?)(await ReadAsync<JsonObject>(uploaded, HttpStatusCode.Created))["id"];
        var started = await client.PostAsJsonAsync("/api/runs", new { caseId, market = "dayAhead" });
        var run = $"/api/runs/{(await ReadAsync<JsonObject>(started, HttpStatusCode.Accepted))["id"]}";
        await client.FinishedAsync(run);

        var settled = (await client.GetFromJsonAsync<JsonObject>($"{run}/settlement"))!;
        var download = await client.GetStringAsync($"{run}/export?table=make_whole&format=csv");

        Assert.Equal(7000, Number(settled["makeWhole"]));
        Assert.Equal(7000, Number(settled["resources"]![1]!["makeWhole"]));
        Assert.Equal(9400, Number(settled["load"]!["amount"]));
        Assert.EndsWith(",1,5000,3000,1000,0,7000", download.Trim(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_stored_run_counts_hours_and_works_downstream()
    {
        var files = Pair();
        files["commitment.csv"] = "resource,startup_cost,min_up_hours,initial_hours\nB,100,2,-5";
        files["energy_bids.csv"] = "bid,bus,mw,price,time\nX,2,50,20,2016-08-11 22:00";
        files["loads.csv"] =
            "time,bus,load_mw\n"
            + string.Join(
                '\n',
                new[] { 40, 40, 90, 110, 50, 50, 50, 50 }.Select(
                    (mw, i) => $"{new DateTime(2016, 8, 11, 22, 0, 0).AddMinutes(30 * i):s},2,{mw}"
                )
            );
        var caseId = (string?)
            (await ReadAsync<JsonObject>(await client.PostAsync("/api/cases", Form(files)), HttpStatusCode.Created))[
                "id"
            ];
        var started = await client.PostAsJsonAsync(
            "/api/runs",
            new
            {
                caseId,
                version = "ordc-2015",
                market = "dayAhead",
            }
        );
        var id = (string)(await ReadAsync<JsonObject>(started, HttpStatusCode.Accepted))["id"]!;
        var runs = server.Services.GetRequiredService<RunStore>();
        await client.FinishedAsync($"/api/runs/{id}");

        var reader = await runs.OpenAsync(id);
        Assert.Equal((RunStatus.Done, 4, 4), (reader.Run.Status, reader.Run.IntervalsDone, reader.Run.IntervalCount));
        var explained = await client.GetFromJsonAsync<JsonObject>($"/api/runs/{id}/intervals/0/buses/2");
        Assert.Equal(20, Number(explained!["price"]));
        Assert.Contains("bid X is marginal", explained.ToJsonString(), StringComparison.Ordinal);
        var nextDay = await client.GetFromJsonAsync<JsonObject>($"/api/runs/{id}/intervals/2");
        Assert.Equal([40, 10], nextDay!["resources"]!.AsArray().Select(unit => Number(unit!["basePointMw"])));
        Assert.Equal(16, (await reader.SettlementAsync()).Quarters.Count);
        Assert.Contains(
            "2016-08-12",
            await client.GetStringAsync($"/api/runs/{id}/export?table=lmp&format=csv"),
            StringComparison.Ordinal
        );

        var cases = server.Services.GetRequiredService<CaseStore>();
        var committed = await cases.LoadAsync((await cases.DeriveCommittedAsync(reader)).Id);
        Assert.Equal([0, 2, 6], Assert.Single(committed.Telemetry).Values.Intervals);
    }

    private static Dictionary<string, string> Pair() =>
        new()
        {
            ["buses.csv"] = "bus,kv,load_mw\n1,138,0\n2,138,100",
            ["branches.csv"] = "branch,from_bus,to_bus,reactance_pu,normal_mw\nL,1,2,0.1,60",
            ["resources.csv"] = "resource,bus,lsl_mw,hsl_mw\nA,1,0,200\nB,2,10,200",
            ["offers.csv"] = "resource,mw,price\nA,0,10\nA,200,10\nB,0,30\nB,200,30",
        };

    private static double Number(JsonNode? node) => Math.Round((double)node!, 6);

    private Task<HttpResponseMessage> PriceAsync(Dictionary<string, string> files) =>
        client.PostAsync("/api/price", Form(files, ("market", "dayAhead")));
}

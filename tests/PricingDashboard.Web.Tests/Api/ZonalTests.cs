using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using PricingDashboard.Web.Api;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class ZonalTests(ApiServer server)
{
    private const string Bids = "qse,zone,direction,mw,price\n";

    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task Zonal_tables_are_priced_with_their_deployments()
    {
        // 40 MW must move from West to North: 15 = λ − 0.3 μ and 50 = λ + 0.2 μ.
        var interval = Assert.Single((await ReadAsync<PriceResult>(await PostAsync(Tables()))).Intervals);

        Assert.Equal(
            [("West", 15), ("North", 50)],
            interval.Buses.Select(bus => (bus.Bus, Math.Round(bus.Lmp!.Value, 4)))
        );
        Assert.Equal(
            (36, 70, 15),
            (
                Math.Round(interval.SystemLambda, 4),
                Math.Round(interval.Constraints.Single().ShadowPrice, 4),
                interval.Minutes
            )
        );
        Assert.Equal(
            [("A@West", 260), ("B@North", 240)],
            interval.Resources.Select(unit => (unit.Resource, Math.Round(unit.BasePointMw, 4)))
        );
        Assert.Equal(
            [("A", "West", 0, 40, -50), ("B", "North", 40, 0, null)],
            interval.Deployments.Select(row =>
                (row.Qse, row.Zone, Math.Round(row.UpMw, 4), Math.Round(row.DownMw, 4), row.RampLowMw)
            )
        );
    }

    [Fact]
    public async Task Timed_schedules_and_bids_hold_until_the_next_and_a_shortage_says_so()
    {
        var result = await ReadAsync<PriceResult>(
            await PostAsync(
                new()
                {
                    ["loads.csv"] =
                        "time,bus,load_mw\n2005-08-11 16:00,Z,110\n2005-08-11 16:15,Z,110\n"
                        + "2005-08-11 16:30,Z,110\n2005-08-11 16:45,Z,200\n",
                    ["portfolios.csv"] =
                        "time,qse,zone,schedule_mw,ramp_up_mw_min\n"
                        + "2005-08-11 16:00,A,Z,100,2\n2005-08-11 16:30,A,Z,115,\n",
                    ["balancing_bids.csv"] =
                        "time,qse,zone,direction,mw,price\n,A,Z,up,90,30\n"
                        + ",A,Z,down,50,12\n2005-08-11 16:15,A,Z,UP,90,35\n",
                }
            )
        );

        Assert.Equal([30, 35, 12, 10_000], result.Intervals.Select(interval => Math.Round(interval.SystemLambda, 4)));
        Assert.Equal(
            [110, 110, 110, 135],
            result.Intervals.Select(interval => Math.Round(interval.Resources[0].BasePointMw, 4))
        );
        Assert.Contains(result.Warnings, warning => warning.StartsWith("Infeasible", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("balancing_bids.csv", Bids + "A,West,sideways,1,1", "row 2, column direction")]
    [InlineData("balancing_bids.csv", Bids + "A,West,up,-1,1", "row 2, column mw")]
    [InlineData("balancing_bids.csv", Bids + "A,North,up,1,1", "no row for zone")]
    [InlineData("balancing_bids.csv", Bids + "A,East,up,1,1", "row 2, column zone")]
    [InlineData("portfolios.csv", "qse,zone,schedule_mw\nA,West,1\nB,North,1\na,west,2", "duplicate")]
    [InlineData("resources.csv", "resource,bus,lsl_mw,hsl_mw\nG,West,0,1", "cannot also have resources")]
    public async Task A_bad_table_is_refused(string file, string text, string words) =>
        await AssertProblemAsync(await PostAsync(new(Tables()) { [file] = text }), 422, file, words);

    [Fact]
    public async Task A_case_and_a_version_of_different_designs_are_refused()
    {
        await AssertProblemAsync(await PostAsync(Tables(), "ordc-2015"), 422, "zonal-2005");
        await AssertProblemAsync(await PostAsync(TwoBusFiles.Tables()), 422, "portfolios");
        await AssertProblemAsync(
            await client.PostAsJsonAsync("/api/runs", new { caseId = "sample-zonal", version = "nodal-2010" }),
            422,
            "zonal-2005"
        );
    }

    [Fact]
    public async Task A_stored_run_is_settled_against_schedules_and_its_report_says_MCPE()
    {
        var stored = await ReadAsync<JsonObject>(
            await client.PostAsync("/api/cases", Form(Tables())),
            HttpStatusCode.Created
        );
        var started = await client.PostAsJsonAsync(
            "/api/runs",
            new { caseId = (string?)stored["id"], version = "zonal-2005" }
        );
        var id = (await ReadAsync<JsonObject>(started, HttpStatusCode.Accepted))["id"];
        await client.FinishedAsync($"/api/runs/{id}");

        var settled = await ReadAsync<JsonObject>(await client.GetAsync($"/api/runs/{id}/settlement/balancing"));
        var csv = await client.GetStringAsync($"/api/runs/{id}/export?table=balancing_settlement&format=csv");
        var report = await client.GetStringAsync($"/api/comparison/report?runs={id},{id}");

        // 10 MWh each way: A pays $15 for them, and B is paid $50.
        Assert.Equal(
            [("A", -150), ("B", 500)],
            settled["qses"]!
                .AsArray()
                .Select(row => ((string?)row!["qse"], Math.Round((double)row["balancing"]!["netAmount"]!, 4)))
        );
        Assert.Contains("qse,zone,scheduled_mwh,up_mwh,down_mwh,up_amount_usd,down_amount_usd,net_amount_usd", csv);
        Assert.Contains("A,West,75,", csv);
        Assert.Contains("System MCPE", report);
        Assert.DoesNotMatch("LMP|[Ll]ambda", report);
    }

    private static Dictionary<string, string> Tables() =>
        new()
        {
            ["buses.csv"] = "bus,load_mw\nWest,100\nNorth,400\n",
            ["constraints.csv"] = "constraint,limit_mw\nWN,80\n",
            ["shift_factors.csv"] = "constraint,bus,shift_factor\nWN,West,0.3\nWN,North,-0.2\n",
            ["portfolios.csv"] =
                "qse,zone,schedule_mw,ramp_up_mw_min,ramp_down_mw_min,previous_deployment_mw\n"
                + "A,West,300,5,10,25\nB,North,200,,,\n",
            ["balancing_bids.csv"] = Bids + "A,West,up,50,30\nA,West,down,100,15\nB,North,up,70,50\nB,North,up,30,40\n",
        };

    private Task<HttpResponseMessage> PostAsync(Dictionary<string, string> tables, string version = "zonal-2005") =>
        client.PostAsync("/api/price", Form(tables, ("version", version)));
}

using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using PricingDashboard.Web.Api;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class SettlementTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task A_result_has_settlement_prices_unless_it_is_a_summary()
    {
        var tables = TwoBusFiles.Tables();
        tables["buses.csv"] = "bus,load_mw,area\n1,0,1\n2,100,1\nDead,0,1\n";

        var full = await ReadAsync<PriceResult>(await client.PostAsync("/api/price", Form(tables)));
        var summary = await ReadAsync<JsonObject>(
            await client.PostAsync("/api/price", Form(tables, ("detail", "summary")))
        );

        // Reserves are below X, so RTORPA is 9,000 - 30.
        Assert.Equal(
            [("1", 8980), ("2", 9000), ("Dead", null), ("LZ_1", 9000)],
            full.SettlementPrices.Select(row =>
                (row.Point, row.Price is { } price ? Math.Round(price, 6) : (double?)null)
            )
        );
        Assert.All(full.SettlementPrices, row => Assert.Equal("2016-08-11T16:00:00.0000000-05:00", $"{row.Time:O}"));
        Assert.False(summary.ContainsKey("settlementPrices"));
    }

    [Fact]
    public async Task A_stored_run_is_settled_and_bad_fields_are_refused()
    {
        var stored = await ReadAsync<JsonObject>(
            await client.PostAsync("/api/cases", Form(TwoBusFiles.WithRisingLoad(36))),
            HttpStatusCode.Created
        );
        var started = await client.PostAsJsonAsync(
            "/api/runs",
            new { caseId = (string?)stored["id"], version = "nodal-2010" }
        );
        var run = $"/api/runs/{(await ReadAsync<JsonObject>(started, HttpStatusCode.Accepted))["id"]}";
        await client.FinishedAsync(run);

        var settled = await ReadAsync<JsonObject>(await client.GetAsync($"{run}/settlement?gasPrice=2&bus=1"));

        // Three hours at a mean load of 117.5 MW.
        Assert.Equal(3 * 117.5 * 30, (double)settled["load"]!["amount"]!, 6);
        Assert.Equal(3 * 60 * 20, (double)settled["congestionRent"]!, 6);
        Assert.Equal(0, (double)settled["floorAmount"]!);
        Assert.Equal(
            [10_575, -3600, 0, 0, 0, 0, 6975],
            settled["statement"]!.AsArray().Select(line => Math.Round((double)line!["amount"]!, 6))
        );
        Assert.Matches(
            @"line,label,amount_usd,meaning\s+loadPayment,Load pays,1057[45]",
            await client.GetStringAsync($"{run}/export?table=statement")
        );
        Assert.Equal(3 * (30 - 20), (double)settled["peakerNetMargin"]!, 6);
        Assert.Equal(
            Enumerable.Repeat(10.0, 12),
            settled["settlementPrices"]!.AsArray().Select(row => Math.Round((double)row!["price"]!, 6))
        );
        await AssertProblemAsync(await client.GetAsync($"{run}/settlement?gasPrice=NaN"), 422, "gasPrice", "NaN");
        await AssertProblemAsync(await client.GetAsync($"{run}/settlement?gas=2"), 422, "gasPrice");
        await AssertProblemAsync(await client.GetAsync($"{run}/settlement?bus=9"), 404, "bus '9'");
        await AssertProblemAsync(await client.GetAsync("/api/runs/none/settlement"), 404, "run 'none'");
    }
}

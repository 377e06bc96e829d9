using System.Globalization;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using PricingDashboard.Web.Api;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class ServiceApiTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task A_result_has_services_and_awards()
    {
        var result = await ReadAsync<PriceResult>(
            await client.PostAsync("/api/price", Form(ServiceFiles.Tables(), ("version", "rtc-2025")))
        );

        var interval = Assert.Single(result.Intervals);
        var rrs = interval.Services.Single(service => service.Service == "rrs");
        double?[] figures = [rrs.Mcpc, rrs.UncappedMcpc, rrs.AwardedMw, rrs.ShortageMw, interval.UncappedSystemLambda];
        Assert.Equal([22, 22, 40, 0, 30], figures.Select(figure => Math.Round(figure ?? double.NaN, 6)));
        Assert.Equal(
            [("rrs", 20), ("rrs", 20)],
            interval.Resources.SelectMany(unit => unit.Awards).Select(award => (award.Service, Math.Round(award.Mw, 6)))
        );
    }

    [Fact]
    public async Task A_stored_run_settles_and_exports_its_services()
    {
        var stored = await ReadAsync<JsonObject>(
            await client.PostAsync("/api/cases", Form(ServiceFiles.Tables())),
            HttpStatusCode.Created
        );
        var started = await client.PostAsJsonAsync(
            "/api/runs",
            new { caseId = (string?)stored["id"], version = "rtc-2025" }
        );
        var run = $"/api/runs/{(await ReadAsync<JsonObject>(started, HttpStatusCode.Accepted))["id"]}";
        await client.FinishedAsync(run);

        var settled = await ReadAsync<JsonObject>(await client.GetAsync($"{run}/settlement"));

        // Over five minutes at $22, A buys back 30 MW and B sells 20.
        Assert.Equal(
            [55, -36.67],
            settled["services"]!.AsArray().Select(row => Math.Round((double)row!["amount"]!, 2))
        );
        Assert.Equal(18.33, (double)settled["imbalance"]!["amount"]!, 2);
        Assert.Equal([22, 22, 40, 0, 0], await NumbersAfterAsync($"{run}/export?table=services&format=csv", ",rrs,"));
        Assert.Equal([20], await NumbersAfterAsync($"{run}/export?table=awards&format=csv", ",G2,rrs,"));
    }

    private async Task<IEnumerable<double>> NumbersAfterAsync(string path, string key) =>
        (await client.GetStringAsync(path))
            .Split(key)[1]
            .Split('\n')[0]
            .Split(',')
            .Select(cell => Math.Round(double.Parse(cell, CultureInfo.InvariantCulture), 6));
}

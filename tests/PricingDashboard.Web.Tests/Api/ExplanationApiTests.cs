using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using PricingDashboard.Web.Api;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class ExplanationApiTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task The_parts_of_a_bus_zone_or_hub_sum_to_its_price()
    {
        var tables = TwoBusFiles.WithRisingLoad(2);
        tables["buses.csv"] = "bus,load_mw,zone,hub\n1,0,All,N/S\n2,100,All,N/S\nDead,0,,\n";
        var stored = await ReadAsync<JsonObject>(
            await client.PostAsync("/api/cases", Form(tables)),
            HttpStatusCode.Created
        );
        var started = await client.PostAsJsonAsync("/api/runs", new { caseId = (string?)stored["id"] });
        var run = $"/api/runs/{(await ReadAsync<JsonObject>(started, HttpStatusCode.Accepted))["id"]}";
        await client.FinishedAsync(run);

        // Reserves are below X, so RTORPA is 9,000 - 30.
        foreach (
            var (point, parts) in new (string, double[])[]
            {
                ("1", [30, -20, 8970]),
                ("All", [30, 8970]),
                ("N%2FS", [30, -10, 8970]),
                ("Dead", []),
            }
        )
        {
            var price = await ReadAsync<ExplainedPrice>(await client.GetAsync($"{run}/intervals/1/buses/{point}"));
            Assert.Equal(parts, price.Parts.Select(part => Math.Round(part.Value, 6)));
            Assert.Equal(parts.Length == 0 ? null : price.Parts.Sum(part => part.Value), price.Price);
        }

        await AssertProblemAsync(await client.GetAsync($"{run}/intervals/1/buses/9"), 404, "hub '9'");
        await AssertProblemAsync(await client.GetAsync($"{run}/intervals/2/buses/1"), 404, "no interval 2");
    }
}

using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using PricingDashboard.Web.Tests.Api;

namespace PricingDashboard.Web.Tests.Lolp;

[Collection(nameof(ApiServer))]
public class LolpApiTests(ApiServer server)
{
    [Fact]
    public async Task A_name_saves_the_pooled_curve()
    {
        var response = await PostAsync(("name", "Pooled"), ("curve", "pooled"));
        var result = await ApiServer.ReadAsync<JsonObject>(response, HttpStatusCode.Created);
        Assert.Equal(
            (24, 200.0, 1),
            (
                result["groups"]!.AsArray().Count,
                (double)result["pooled"]!["sigma"]!,
                result["unmatched"]!.AsArray().Count
            )
        );
        var saved = await server.CreateClient().GetFromJsonAsync<JsonObject>(response.Headers.Location);
        Assert.Contains("\"singleCurve\":{\"mu\":300,\"sigma\":200}", saved!.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_parent_needs_an_ORDC() =>
        await ApiServer.AssertProblemAsync(await PostAsync(("parent", "nodal-2010")), 422, "has no ORDC");

    private Task<HttpResponseMessage> PostAsync(params (string, string)[] fields) =>
        server
            .CreateClient()
            .PostAsync("/api/lolp", ApiServer.Form(new() { ["history.csv"] = LolpPageTests.History }, fields));
}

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

    [Theory]
    [InlineData("ordc-2015", "false", 2013, 100)]
    [InlineData("ordc-2023", "false", 2016, 140)]
    [InlineData("ordc-2023", "true", 2016, 139)]
    public async Task The_parent_picks_the_method(string parent, string discount, int year, double error)
    {
        var form = ApiServer.Form(
            new() { ["history.csv"] = LolpPageTests.ShedHistory },
            ("parent", parent),
            ("discount", discount)
        );
        var response = await server.CreateClient().PostAsync("/api/lolp", form);
        var result = await ApiServer.ReadAsync<JsonObject>(response, HttpStatusCode.OK);
        Assert.Equal(year, (int)result["methodYear"]!);
        Assert.Equal(error, (double)result["hours"]![0]!["errorMw"]!, 6);
    }

    [Fact]
    public async Task A_discount_needs_formula_3() =>
        await ApiServer.AssertProblemAsync(await PostAsync(("discount", "true")), 422, "reserve formula 3");

    private Task<HttpResponseMessage> PostAsync(params (string, string)[] fields) =>
        server
            .CreateClient()
            .PostAsync("/api/lolp", ApiServer.Form(new() { ["history.csv"] = LolpPageTests.History }, fields));
}

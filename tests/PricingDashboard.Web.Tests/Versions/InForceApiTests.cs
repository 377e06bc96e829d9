using System.Net.Http.Json;
using System.Text.Json.Nodes;
using PricingDashboard.Web.Tests.Api;

namespace PricingDashboard.Web.Tests.Versions;

[Collection(nameof(ApiServer))]
public class InForceApiTests(ApiServer server)
{
    [Fact]
    public async Task The_whole_timeline_is_open_at_both_ends()
    {
        var steps = await GetAsync("");
        Assert.Equal(("zonal-2005", null), ((string?)steps[0]["id"], (string?)steps[0]["firstDay"]));
        Assert.Equal(("rtc-2025", null), ((string?)steps[^1]["id"], (string?)steps[^1]["lastDay"]));
    }

    [Fact]
    public async Task A_day_gives_its_version_with_dates_and_changes()
    {
        var step = Assert.Single(await GetAsync("?from=2011-08-03&to=2011-08-03"));
        Assert.Equal(
            ["nodal-2010", "2011-02-01", "true", "2012-07-31", "false", "nodal-opening"],
            Texts(step, "id", "firstDay", "firstDayUnverified", "lastDay", "lastDayUnverified", "previous")
        );
        Assert.Equal(
            ["offerCap", "2,250 $/MWh", "3,000 $/MWh", "false"],
            Texts(step["changes"]![0]!, "key", "before", "after", "unverified")
        );
    }

    [Theory]
    [InlineData("?from=soon", "soon")]
    [InlineData("?from=2022-01-01&to=2021-01-01", "must not be before")]
    public async Task Bad_dates_are_refused(string query, string words) =>
        await ApiServer.AssertProblemAsync(
            await server.CreateClient().GetAsync($"/api/versions/in-force{query}"),
            422,
            words
        );

    private static IEnumerable<string> Texts(JsonNode node, params string[] keys) =>
        keys.Select(key => node[key]!.ToString());

    private async Task<JsonObject[]> GetAsync(string query) =>
        (await server.CreateClient().GetFromJsonAsync<JsonObject[]>($"/api/versions/in-force{query}"))!;
}

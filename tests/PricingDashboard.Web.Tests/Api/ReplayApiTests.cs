using System.Net;
using System.Text.Json.Nodes;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class ReplayApiTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();
    private readonly Dictionary<string, string> files = new() { ["day.csv"] = DisclosureFiles.Small };

    // At 330 MW, A is full from $30: B takes 100 MW beside C, and 130 MW without it.
    [Theory]
    [InlineData("", 25, 27)]
    [InlineData("330", 30, 33)]
    public async Task A_disclosure_is_priced_at_its_base_points_or_a_given_load(
        string loadMw,
        double first,
        double second
    )
    {
        var result = await ReadAsync<JsonObject>(await client.PostAsync("/api/price", Form(files, ("loadMw", loadMw))));

        Assert.Equal(
            [first, second],
            result["intervals"]!.AsArray().Select(interval => Math.Round((double)interval!["systemLambda"]!, 6))
        );
    }

    [Fact]
    public async Task It_is_stored_unless_the_load_is_bad()
    {
        await AssertProblemAsync(
            await client.PostAsync("/api/cases", Form(files, ("loadMw", "-5"))),
            422,
            "loadMw",
            "negative"
        );
        var stored = await ReadAsync<JsonObject>(
            await client.PostAsync("/api/cases", Form(files)),
            HttpStatusCode.Created
        );

        Assert.Contains(stored["warnings"]!.AsArray(), warning => ((string)warning!).Contains("congestion is absent"));
    }
}

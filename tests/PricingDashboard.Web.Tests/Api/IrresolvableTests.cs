using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class IrresolvableTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task A_run_s_caps_are_found_and_tried_once()
    {
        var run = await RunAsync(24);

        var study = await ReadAsync<JsonObject>(await client.GetAsync($"{run}/irresolvable"));
        var trial = await TryAsync(run);
        await client.FinishedAsync($"/api/runs/{trial["runId"]}");
        var priced = await ReadAsync<JsonObject>(await client.GetAsync($"/api/runs/{trial["runId"]}/intervals/0"));

        var found = study["constraints"]![0]!;
        Assert.Equal("hoursInWindow", (string?)found["trigger"]!["cause"]);
        Assert.Equal("Edge", (string?)found["periods"]![0]!["c"]!["resource"]);
        Assert.Equal(2500, (double)found["periods"]![0]!["cap"]!, 6);
        Assert.Equal(1260, (double)priced["buses"]![1]!["lmp"]!, 6);
        Assert.Equal(run, $"/api/runs/{trial["originalRunId"]}");
        Assert.Equal(trial.ToJsonString(), (await TryAsync(run)).ToJsonString());
        await ReadAsync<JsonObject>(
            await client.PostAsJsonAsync($"/api/cases/{trial["caseId"]}/derive", new { changes = study["changes"] }),
            HttpStatusCode.Created
        );
    }

    [Fact]
    public async Task A_short_run_has_nothing_to_try_and_bad_fields_are_refused()
    {
        var run = await RunAsync(2);

        var study = await ReadAsync<JsonObject>(await client.GetAsync($"{run}/irresolvable"));

        Assert.False((bool)study["canTrigger"]!);
        await AssertProblemAsync(await client.PostAsJsonAsync($"{run}/irresolvable/trial", new { }), 422, "no cap");
        await ReadAsync<JsonObject>(
            await client.PostAsJsonAsync($"{run}/irresolvable/trial", new { assumeTriggered = true }),
            HttpStatusCode.Accepted
        );
        foreach (var field in new[] { "mitigatedCap", "resolvableOn", "irols", "assumeTriggered", "tried" })
        {
            await AssertProblemAsync(await client.GetAsync($"{run}/irresolvable?{field}=soon"), 422, "soon");
        }

        await AssertProblemAsync(await client.GetAsync($"{run}/settlement/balancing"), 422, "zonal");
    }

    private async Task<JsonObject> TryAsync(string run) =>
        await ReadAsync<JsonObject>(
            await client.PostAsJsonAsync($"{run}/irresolvable/trial", new { }),
            HttpStatusCode.Accepted
        );

    private async Task<string> RunAsync(int hours)
    {
        var stored = await ReadAsync<JsonObject>(
            await client.PostAsync("/api/cases", Form(PocketFiles.Tables(hours))),
            HttpStatusCode.Created
        );
        var started = await client.PostAsJsonAsync(
            "/api/runs",
            new { caseId = (string?)stored["id"], version = "nodal-2010" }
        );
        var run = $"/api/runs/{(await ReadAsync<JsonObject>(started, HttpStatusCode.Accepted))["id"]}";
        await client.FinishedAsync(run);
        return run;
    }
}

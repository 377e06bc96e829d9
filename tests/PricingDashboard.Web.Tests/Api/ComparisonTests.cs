using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

/// <summary>On two buses reserves are below X, so load pays VOLL under an ORDC, and $30 without.</summary>
[Collection(nameof(ApiServer))]
public sealed class ComparisonTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task Overrides_share_a_dispatch_and_the_report_keeps_text_as_text()
    {
        var caseId = await CaseAsync();
        var first = await FinishAsync("/api/runs", new { caseId });
        var second = await ReadAsync<JsonObject>(
            await client.PostAsJsonAsync("/api/runs", new { caseId, overrides = new { ordc = new { voll = 5000 } } }),
            HttpStatusCode.Accepted
        );
        Assert.Equal(("done", (string?)first["id"]), ((string?)second["status"], (string?)second["dispatchRunId"]));

        var runs = $"runs={first["id"]},{second["id"]}";
        var compared = await ReadAsync<JsonObject>(await client.GetAsync($"/api/comparison?{runs}"));
        Assert.Equal(105.5 * 4000, (double)compared["zones"]![0]!["gain"]!, 4);

        var report = await client.GetStringAsync($"/api/comparison/report?{runs}");
        Assert.All(["<!DOCTYPE html>", "&lt;script&gt;", "-4,000.00", "-422,000", "<circle"], text =>
            Assert.Contains(text, report)
        );
        Assert.DoesNotMatch(@"<script|<link|\b(src|href)=|url\(|NaN", report);
        await AssertProblemAsync(await client.GetAsync($"/api/comparison/report?{runs}&interval=12"), 422, "interval");
        await AssertProblemAsync(await client.GetAsync($"/api/comparison?{runs}&against=C"), 422, "against");
        await AssertProblemAsync(await client.GetAsync($"/api/comparison?{runs},none"), 404, "run 'none'");
    }

    [Fact]
    public async Task Studies_attribute_and_sweep()
    {
        var caseId = await CaseAsync();

        var split = await FinishAsync(
            "/api/studies/attribution",
            new
            {
                caseId,
                version = "nodal-2010",
                against = "ordc-2015",
            }
        );
        var swept = await FinishAsync(
            "/api/studies/sweep",
            new
            {
                caseId,
                parameter = "ordc.voll",
                from = 1000,
                to = 3000,
                steps = 3,
            }
        );

        var parts = split["attribution"]![0]!["parts"]!.AsArray();
        Assert.Contains(parts, part => (string?)part!["group"] == "ORDC rules");
        Assert.All(parts, part =>
            Assert.Equal((string?)part!["group"] == "ORDC rules" ? 8970 : 0, (double)part["share"]!, 6)
        );
        Assert.Equal(8970, parts.Sum(part => (double)part!["share"]!), 6);
        Assert.Equal(
            [1000, 2000, 3000],
            swept["points"]!.AsArray().Select(point => Math.Round((double)point!["figures"]!["loadPrice"]!, 6))
        );
        Assert.Equal(1, (int)swept["dispatches"]!);
        await AssertProblemAsync(
            await client.PostAsJsonAsync(
                "/api/studies/sweep",
                new
                {
                    caseId,
                    parameter = "voll",
                    from = 1,
                    to = 2,
                }
            ),
            422,
            "'voll'"
        );
        await AssertProblemAsync(await client.GetAsync("/api/studies/none"), 404, "study 'none'");
    }

    private async Task<string?> CaseAsync() =>
        (string?)
            (
                await ReadAsync<JsonObject>(
                    await client.PostAsync(
                        "/api/cases",
                        Form(TwoBusFiles.WithRisingLoad(12), ("name", "<script>x</script>"))
                    ),
                    HttpStatusCode.Created
                )
            )["id"];

    private async Task<JsonObject> FinishAsync(string route, object body)
    {
        var started = await client.PostAsJsonAsync(route, body);
        await ReadAsync<JsonObject>(started, HttpStatusCode.Accepted);
        return await client.FinishedAsync(started.Headers.Location!.OriginalString);
    }
}

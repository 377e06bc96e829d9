using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using PricingDashboard.Engine.Results;
using PricingDashboard.Storage;
using PricingDashboard.Web.Api;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

/// <summary>The case is <see cref="EmergencyFiles"/>.</summary>
[Collection(nameof(ApiServer))]
public sealed class OfferCapApiTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task An_interval_gives_the_cap_in_force_and_why()
    {
        var answer = await ReadAsync<JsonObject>(
            await client.PostAsync("/api/price", Form(EmergencyFiles.Tables(), ("version", "ordc-2023")))
        );

        Assert.Equal(
            [(5000, null, 0), (2000, "emergencyPricing", 0)],
            answer["intervals"]!
                .AsArray()
                .TakeLast(2)
                .Select(hour => ((double)hour!["offerCap"]!, (string?)hour["capLoweredBy"], (double)hour["rtordpa"]!))
        );
    }

    [Fact]
    public async Task A_run_gives_its_margins_and_switches()
    {
        var stored = await ReadAsync<StoredCase>(
            await client.PostAsync("/api/cases", Form(EmergencyFiles.Tables())),
            HttpStatusCode.Created
        );
        var run = await ReadAsync<StoredRun>(
            await client.PostAsJsonAsync("/api/runs", new { caseId = stored.Id, version = "ordc-2023" }),
            HttpStatusCode.Accepted
        );
        await Eventually.TrueAsync(async () =>
            (await ReadAsync<StoredRun>(await client.GetAsync($"/api/runs/{run.Id}"))).IsFinished
        );

        var answer = await ReadAsync<OfferCapAnswer>(await client.GetAsync($"/api/runs/{run.Id}/offer-cap"));

        Assert.Equal(315_000, answer.Threshold);
        Assert.Equal(1000 + (12 * 4960) + 1960, answer.Margins.Last().PeakerNetMargin, 6);
        var settled = await ReadAsync<JsonObject>(await client.GetAsync($"/api/runs/{run.Id}/settlement"));
        Assert.Equal((12 * 4960) + 1960, (double)settled["peakerNetMargin"]!, 6);
        var only = Assert.Single(answer.Switches);
        Assert.Equal(
            (12, CapCause.EmergencyPricing, 2000, 2000),
            (only.Time.Hour, only.LoweredBy, only.OfferCap, only.Voll)
        );
    }
}

using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class NetworkAloneTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task A_network_without_offers_is_stored_and_cannot_be_priced_yet()
    {
        var stored = await UploadAsync();

        Assert.True((bool)stored["lacksOffers"]!);
        await AssertProblemAsync(
            await client.PostAsJsonAsync("/api/runs", new { caseId = (string?)stored["id"] }),
            422,
            "offers sheet"
        );
    }

    [Fact]
    public async Task Its_offers_sheet_lists_each_unit_at_its_limits()
    {
        var sheet = await client.GetAsync($"/api/cases/{(await UploadAsync())["id"]}/offers-sheet?format=zip");

        using var zip = new System.IO.Compression.ZipArchive(await sheet.Content.ReadAsStreamAsync());
        using var offers = new StreamReader(zip.GetEntry("offers.csv")!.Open());
        Assert.Equal(
            "resource,mw,price G1_1,0, G1_1,200, G2_1,0, G2_1,200, ",
            (await offers.ReadToEndAsync()).ReplaceLineEndings(" ")
        );
    }

    private async Task<JsonObject> UploadAsync() =>
        await ReadAsync<JsonObject>(
            await client.PostAsync("/api/cases", Form(new() { ["grid.raw"] = TwoBusFiles.Raw })),
            HttpStatusCode.Created
        );
}

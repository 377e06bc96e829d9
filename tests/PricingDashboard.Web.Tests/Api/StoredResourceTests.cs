using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using PricingDashboard.Storage;
using PricingDashboard.Web.Api;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class StoredResourceTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task A_ready_server_has_its_samples()
    {
        Assert.Equal(HttpStatusCode.OK, (await client.GetAsync("/health")).StatusCode);
        var samples = (await GetAsync<StoredCase[]>("/api/cases"))
            .Where(stored => stored.IsSample)
            .ToDictionary(stored => stored.Id);
        Assert.Equal((5, 288), (samples["sample-five-bus"].Counts.Buses, samples["sample-texas"].Counts.Intervals));
    }

    [Fact]
    public async Task A_stored_run_gives_what_pricing_the_files_gives()
    {
        var tables = TwoBusFiles.WithRisingLoad(30);
        var created = await client.PostAsync("/api/cases", Form(tables, ("name", "Rising")));
        var caseId = (await ReadAsync<StoredCase>(created, HttpStatusCode.Created)).Id;
        Assert.Equal("Rising", (await GetAsync<StoredCase>($"{created.Headers.Location}")).Name);
        Assert.Equal(tables["buses.csv"], await client.GetStringAsync($"/api/cases/{caseId}/files/0"));

        var run = await ReadAsync<StoredRun>(
            await client.PostAsJsonAsync("/api/runs", new { caseId, contingencies = "none" }),
            HttpStatusCode.Accepted
        );
        await Eventually.TrueAsync(async () => (await GetAsync<StoredRun>($"/api/runs/{run.Id}")).IsFinished);

        var status = Assert.Single(await GetAsync<JsonObject[]>($"/api/runs?caseId={caseId}"));
        Assert.Equal(
            ("done", 30, 30),
            ((string?)status["status"], (int?)status["intervalsDone"], (int?)status["intervalCount"])
        );
        Assert.Equal(
            40 + 29,
            (await GetAsync<PricedInterval>($"/api/runs/{run.Id}/intervals/29")).Resources[1].BasePointMw,
            6
        );
        var direct = await client.PostAsync("/api/price?contingencies=none", Form(tables));
        Assert.Equal(
            await direct.Content.ReadAsStringAsync(),
            await client.GetStringAsync($"/api/runs/{run.Id}/intervals")
        );
        await AssertProblemAsync(await client.GetAsync($"/api/runs/{run.Id}/intervals/30"), 404, "0 to 29");
        await AssertProblemAsync(await client.PostAsync($"/api/runs/{run.Id}/cancel", null), 409, "done");
    }

    [Fact]
    public async Task A_version_is_derived_read_back_and_imported()
    {
        var request = new
        {
            name = "Low VOLL",
            parent = "ordc-2014",
            overrides = new { ordc = new { voll = 5000 } },
        };
        await ReadAsync<JsonObject>(await client.PostAsJsonAsync("/api/versions", request), HttpStatusCode.Created);
        var document = await GetAsync<JsonObject>("/api/versions/low-voll");
        Assert.Equal(
            ("ordc-2014", 5000, 7000),
            ((string?)document["parent"], (double?)document["ordc"]!["voll"], (double?)document["offerCap"])
        );

        await ReadAsync<JsonObject>(await client.PostAsJsonAsync("/api/versions", document), HttpStatusCode.Created);
        Assert.Contains(
            "low-voll-2",
            (await GetAsync<JsonObject[]>("/api/versions")).Select(version => (string?)version["id"])
        );
    }

    [Theory]
    [InlineData("/api/runs", "{", 400, "not valid JSON")]
    [InlineData("/api/runs", "[]", 400, "JSON object")]
    [InlineData("/api/runs", "{}", 422, "caseId")]
    [InlineData("/api/runs", """{"caseId": "lost"}""", 422, "no case 'lost'")]
    [InlineData("/api/runs", """{"caseId": "sample-five-bus", "version": "lost"}""", 422, "no version 'lost'")]
    [InlineData("/api/runs", """{"caseId": "sample-five-bus", "override": {}}""", 422, "'override' is not a field")]
    [InlineData("/api/versions", """{"name": "Negative", "overrides": {"ordc": {"voll": -1}}}""", 422, "ordc.voll")]
    [InlineData("/api/versions", """{"overrides": {}}""", 422, "name")]
    public async Task A_bad_body_is_explained(string route, string body, int status, string words) =>
        await AssertProblemAsync(await client.PostAsync(route, new StringContent(body)), status, words);

    [Fact]
    public async Task A_body_past_the_limit_is_too_large() =>
        await AssertProblemAsync(
            await client.PostAsync("/api/versions", new StringContent(new string(' ', 2 << 20))),
            413,
            "1 MB"
        );

    [Theory]
    [InlineData("/api/cases/lost")]
    [InlineData("/api/cases/lost/files/0")]
    [InlineData("/api/runs/lost")]
    [InlineData("/api/runs/lost/intervals/0")]
    [InlineData("/api/versions/lost")]
    [InlineData("/api/lost")]
    public async Task What_does_not_exist_is_not_found(string route) =>
        await AssertProblemAsync(await client.GetAsync(route), 404, "lost");

    [Fact]
    public async Task The_OpenAPI_document_describes_requests_and_answers()
    {
        var document = await GetAsync<JsonObject>("/openapi/v1.json");
        var upload = document["paths"]!["/api/price"]!["post"]!["requestBody"]!["content"]!["multipart/form-data"]![
            "schema"
        ]!;

        Assert.Superset(
            new HashSet<string> { "file", "version", "overrides", "time", "contingencies", "market", "detail" },
            Properties(upload)
        );
        Assert.Contains("shadowPrice", Properties(document["components"]!["schemas"]![nameof(PricedConstraint)]!));
        var text = document.ToJsonString();
        Assert.Contains("minimumContingencyMw", text, StringComparison.Ordinal);
        Assert.All(text.Split("\"$ref\":\"").Skip(1), rest => Assert.NotNull(Resolve(rest[..rest.IndexOf('"')])));

        JsonNode? Resolve(string reference) =>
            reference.Split('/').Skip(1).Aggregate((JsonNode?)document, (node, name) => node?[name]);

        HashSet<string> Properties(JsonNode schema) =>
            [
                .. (schema["$ref"] is { } reference ? Resolve((string)reference!) : schema)!["properties"]!
                    .AsObject()
                    .Select(property => property.Key),
            ];
    }

    private async Task<T> GetAsync<T>(string route) => await ReadAsync<T>(await client.GetAsync(route));
}

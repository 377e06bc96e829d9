using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class ExportAndDeriveTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task A_derived_case_is_priced_and_every_table_is_exported()
    {
        var parent = await UploadAsync();
        var created = await DeriveAsync(
            parent,
            """[{"kind":"shiftOffer","resource":"G2","price":5},{"kind":"branchLimit","branch":"L1","mw":70}]"""
        );
        var child = (string)(await ReadAsync<JsonObject>(created, HttpStatusCode.Created))["id"]!;
        var derivation = (await client.GetFromJsonAsync<JsonObject>($"/api/cases/{child}"))!["derivation"]!;
        Assert.Equal(
            (parent, "shiftOffer"),
            ((string?)derivation["parentId"], (string?)derivation["changes"]![0]!["kind"])
        );
        var export = await PriceAsync(child) + "/export";

        Assert.Equal([10, 35, 10, 35], await ColumnAsync($"{export}?table=lmp&format=csv", "lmp_usd_mwh"));
        Assert.Equal([100, 101], await ColumnAsync($"{export}?table=intervals", "load_mw"));
        Assert.Equal([25, 25], await ColumnAsync($"{export}?table=constraints", "shadow_price_usd_mw"));
        Assert.Equal([70, 30, 70, 31], await ColumnAsync($"{export}?table=base_points", "base_point_mw"));
        Assert.Equal([10, 35], (await ColumnAsync($"{export}?table=settlement_prices", "price_usd_mwh")).Take(2));

        var response = await client.GetAsync($"{export}?table=lmp&format=xlsx");
        Assert.Matches(@"^lmp-nodal-2010-[\w-]+\.xlsx$", response.Content.Headers.ContentDisposition?.FileNameStar);
        using var book = new ZipArchive(await response.Content.ReadAsStreamAsync());
        Assert.NotNull(book.GetEntry("xl/worksheets/sheet1.xml"));
        Assert.Equal("PAR1"u8.ToArray(), (await client.GetByteArrayAsync($"{export}?format=parquet"))[^4..]);
        await AssertProblemAsync(await client.GetAsync($"{export}?table=prices"), 422, "table", "base_points");
        await AssertProblemAsync(await client.GetAsync($"{export}?format=pdf"), 422, "format", "xlsx");
        await AssertProblemAsync(await client.GetAsync("/api/runs/none/export"), 404, "run 'none'");
        await AssertProblemAsync(await DeriveAsync("none", "[]"), 404, "case 'none'");
    }

    [Theory]
    [InlineData("[]", "at least one change")]
    [InlineData("[1]", "list of objects")]
    [InlineData("""[{"factor":2}]""", "change 1: kind must be")]
    [InlineData("""[{"kind":"scaleLoad","factor":2,"zones":"W"}]""", "'zones'")]
    [InlineData("""[{"kind":"addLoad","bus":2,"mw":1}]""", "'bus'")]
    [InlineData("""[{"kind":"replaceOffer","resource":"G1","points":[{"mw":5}]}]""", "mw and price")]
    [InlineData("""[{"kind":"resourceOut","resource":"G9"}]""", "no resource 'G9'")]
    public async Task Bad_changes_are_refused(string changes, string cause) =>
        await AssertProblemAsync(await DeriveAsync(await UploadAsync(), changes), 422, cause);

    private async Task<string> UploadAsync() =>
        (string)
            (
                await ReadAsync<JsonObject>(
                    await client.PostAsync("/api/cases", Form(TwoBusFiles.WithRisingLoad(2))),
                    HttpStatusCode.Created
                )
            )["id"]!;

    private Task<HttpResponseMessage> DeriveAsync(string id, string changes) =>
        client.PostAsJsonAsync($"/api/cases/{id}/derive", new { changes = JsonNode.Parse(changes) });

    private async Task<string> PriceAsync(string caseId)
    {
        var started = await client.PostAsJsonAsync("/api/runs", new { caseId, version = "nodal-2010" });
        var run = $"/api/runs/{(await ReadAsync<JsonObject>(started, HttpStatusCode.Accepted))["id"]}";
        await client.FinishedAsync(run);

        return run;
    }

    private async Task<IEnumerable<double>> ColumnAsync(string url, string header)
    {
        var rows = (await client.GetStringAsync(url)).TrimEnd().Split("\r\n").Select(line => line.Split(',')).ToList();
        return rows.Skip(1)
            .Select(row =>
                Math.Round(double.Parse(row[Array.IndexOf(rows[0], header)], CultureInfo.InvariantCulture), 6)
            );
    }
}

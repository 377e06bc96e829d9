using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using static PricingDashboard.Tests.Support.AwkwardFiles;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public class TextAndDownloadTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Theory]
    [InlineData(Markup, "xlsx", "img-src-x-onerror-alert-1.xlsx")]
    [InlineData(Formula, "zip", "1-1.zip")]
    [InlineData(Broken, "xlsx", "a-b.xlsx")]
    public async Task A_download_has_a_plain_name_and_prices_the_same(string name, string format, string fileName)
    {
        var stored = await CreateAsync(client.PostAsync("/api/cases", Form(Tables(), ("name", name))));
        var download = await client.GetAsync($"/api/cases/{stored["id"]}/download?format={format}");
        using var again = new MultipartFormDataContent
        {
            { new ByteArrayContent(await download.Content.ReadAsByteArrayAsync()), "file", fileName },
        };

        var priced = await ReadAsync<JsonObject>(await client.PostAsync("/api/price", again));

        Assert.Equal(
            (name, fileName),
            ((string?)stored["name"], download.Content.Headers.ContentDisposition?.FileName)
        );
        Assert.Equal(
            [(Markup, 10), (Formula, 30), (Broken, 30), (Template, 30)],
            priced["intervals"]![0]!["buses"]!
                .AsArray()
                .Select(bus => ((string)bus!["bus"]!, (int)Math.Round((double)bus["lmp"]!)))
        );
    }

    [Fact]
    public async Task Names_stay_text_in_routes_exports_and_the_report()
    {
        var caseId = (string?)
            (await CreateAsync(client.PostAsync("/api/cases", Form(Tables(), ("name", Markup)))))["id"];
        var version = await CreateAsync(
            client.PostAsJsonAsync(
                "/api/versions",
                new { name = Markup + Broken, overrides = new { ordc = new { voll = 5000 } } }
            )
        );
        var first = await RunAsync(caseId, "ordc-2015");
        var second = await RunAsync(caseId, (string)version["id"]!);

        Assert.Matches("^[a-z0-9-]+$", (string?)version["id"]);
        foreach (var bus in new[] { Markup, Formula, Broken, Template })
        {
            var explained = await ReadAsync<JsonObject>(
                await client.GetAsync($"/api/runs/{second}/intervals/0/buses/{Uri.EscapeDataString(bus)}")
            );
            Assert.Equal(bus == Markup ? 10 : 30, (double)explained["price"]! - Adders(explained), 6);
        }

        var export = await client.GetAsync($"/api/runs/{second}/export");
        var csv = await export.Content.ReadAsStringAsync();
        Assert.Matches(@"^[\w-]+\.csv$", export.Content.Headers.ContentDisposition?.FileName);
        Assert.All([$",{Markup},", ",'=1+1,", ",\"a\"\"\r\nb\","], cell => Assert.Contains(cell, csv));

        var report = await client.GetStringAsync($"/api/comparison/report?runs={first},{second}");
        Assert.DoesNotContain("<img", report);
        Assert.DoesNotContain(Template, report);
        Assert.Contains(Markup + Broken, WebUtility.HtmlDecode(report));

        static double Adders(JsonObject price) =>
            price["parts"]!
                .AsArray()
                .Where(part => ((string)part!["label"]!).Contains("RTORPA", StringComparison.Ordinal))
                .Sum(part => (double)part!["value"]!);
    }

    [Fact]
    public async Task The_template_is_served_and_bad_requests_are_explained()
    {
        using var zip = new ZipArchive(await client.GetStreamAsync("/api/cases/template?format=zip"));

        Assert.Superset(
            new HashSet<string> { "column_guide.csv", "buses.csv", "as_offers.csv" },
            zip.Entries.Select(entry => entry.Name).ToHashSet()
        );
        await AssertProblemAsync(await client.GetAsync("/api/cases/lost/download"), 404, "lost");
        await AssertProblemAsync(
            await client.GetAsync("/api/cases/sample-five-bus/download?format=pdf"),
            422,
            "pdf",
            "xlsx"
        );
    }

    private static async Task<JsonObject> CreateAsync(Task<HttpResponseMessage> request) =>
        await ReadAsync<JsonObject>(await request, HttpStatusCode.Created);

    private async Task<string> RunAsync(string? caseId, string version)
    {
        var run = await ReadAsync<JsonObject>(
            await client.PostAsJsonAsync("/api/runs", new { caseId, version }),
            HttpStatusCode.Accepted
        );
        await client.FinishedAsync($"/api/runs/{run["id"]}");

        return (string)run["id"]!;
    }
}

using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Formats.Results;
using PricingDashboard.Web.Tests.Api;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Declared;

/// <summary>Every declared table and column reaches the JSON, the OpenAPI document and the exports.</summary>
[Collection(nameof(ApiServer))]
[Trait("Speed", "Slow")]
public sealed class ResultRouteTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    private static IEnumerable<ResultTable> InJson => ResultTables.All.Where(table => table.Place != JsonPlace.None);

    [Fact]
    public async Task Every_column_has_the_same_values_in_the_JSON_and_both_exports()
    {
        var filled = new HashSet<string>();
        foreach (var one in ResultCase.All)
        {
            var run = await RunAsync(one);
            var result = await GetAsync($"{run}/intervals");
            foreach (var table in InJson)
            {
                var lines = await CsvAsync(run, table.Name);
                var rows = JsonRows(result, table).ToList();
                Assert.Equal(table.Headers, lines[0]);
                Assert.Equal(rows.Count, lines.Length - 1);
                Assert.Equal(
                    lines.Select(line => line.Count(cell => cell != "")),
                    await FilledCellsInWorkbookAsync(run, table.Name)
                );
                foreach (var column in table.Columns)
                {
                    var cells = lines.Skip(1).Select(line => line[lines[0].IndexOf(column.ExportName)]).ToList();
                    filled.UnionWith(cells.Exists(cell => cell != "") ? [$"{table.Name}.{column.Name}"] : []);
                    if (column.IsInJson)
                    {
                        Assert.Equal(rows.Select(row => row[column.Name]?.ToString() ?? ""), cells);
                    }
                }
            }
        }

        Assert.Empty(
            InJson.SelectMany(table => table.Columns, (t, column) => $"{t.Name}.{column.Name}").Except(filled)
        );
    }

    [Theory]
    [InlineData("full")]
    [InlineData("summary")]
    public async Task Every_answer_is_as_the_OpenAPI_document_says(string detail)
    {
        var document = await GetAsync("/openapi/v1.json");
        foreach (var one in ResultCase.All)
        {
            var run = await RunAsync(one);
            foreach (var route in new[] { "/intervals", "/intervals/{n}" })
            {
                var answer = document["paths"]![$"/api/runs/{{id}}{route}"]!["get"]!["responses"]!["200"]!;
                var json = await GetAsync(
                    $"{run}{route.Replace("{n}", "0", StringComparison.Ordinal)}?detail={detail}"
                );
                AssertConforms(json, answer["content"]!["application/json"]!["schema"]!, document);
            }
        }
    }

    [Fact]
    public async Task The_OpenAPI_document_and_the_refusal_name_every_table()
    {
        var document = await GetAsync("/openapi/v1.json");
        var parameters = document["paths"]!["/api/runs/{id}/export"]!["get"]!["parameters"]!.AsArray();
        var described = parameters.Single(parameter => (string?)parameter!["name"] == "table")!["description"]!;

        string[] names = [.. ResultTables.All.Select(table => table.Name)];
        Assert.Empty(names.Except(described.ToString().Split(' ', ',', '.')));
        await AssertProblemAsync(await client.GetAsync("/api/runs/any/export?table=prices"), 422, names);
        foreach (var table in InJson)
        {
            var properties = document["components"]!["schemas"]![table.SchemaName]!["properties"]!;
            Assert.All(table.Columns.Where(column => column.IsInJson), column =>
                Assert.NotNull(properties[column.Name]?["description"])
            );
        }
    }

    [Fact]
    public async Task An_interval_has_its_load_weighted_LMP_its_scarcity_and_every_adder()
    {
        // All 155 MW of load is behind the line, where Dear's $500 sets the price in both steps. The penalty
        // curve's first steps are cheaper than that, so some load goes unserved for its price.
        var run = await RunAsync(ResultCase.TwoSteps);
        var interval = await GetAsync($"{run}/intervals/0");
        var lines = await CsvAsync(run, "intervals");

        Assert.Equal(500, (double)interval["loadWeightedLmp"]!, 6);
        Assert.Equal(10, (double)interval["minLmp"]!, 6);
        Assert.Equal("price", lines[1][lines[0].IndexOf("scarcity")]);
        foreach (var adder in PriceComponents.Adders.Select(adder => adder.Name.ToLowerInvariant()))
        {
            Assert.True(interval.ContainsKey(adder), adder);
            Assert.Contains($"{adder}_usd_mwh", lines[0]);
        }
    }

    [Fact]
    public async Task Deployments_download()
    {
        // 120 MW of load against a schedule of 100 takes 20 of the 50 MW bid.
        var lines = await CsvAsync(await RunAsync(ResultCase.Zonal), "deployments");

        Assert.Equal(["resource", "qse", "zone", "schedule_mw", "up_mw", "down_mw", "up_bid_mw"], lines[0][1..8]);
        Assert.Equal(["Q@1", "Q", "1", "100", "20", "0", "50"], lines[1][1..8]);
    }

    private static IEnumerable<JsonNode> JsonRows(JsonNode result, ResultTable table) =>
        table.Place switch
        {
            JsonPlace.Run => Rows(result[table.JsonName]),
            JsonPlace.Interval => Rows(result["intervals"]),
            JsonPlace.Nested => NestedRows(result, table),
            _ => Rows(result["intervals"]).SelectMany(interval => Rows(interval[table.JsonName])),
        };

    private static IEnumerable<JsonNode> NestedRows(JsonNode result, ResultTable table) =>
        from parent in ResultTables.All
        from nested in parent.Nested
        where nested.Table == table
        from outer in JsonRows(result, parent)
        from row in Rows(outer[nested.Name])
        select row;

    private static IEnumerable<JsonNode> Rows(JsonNode? member) =>
        member is JsonArray rows ? rows.OfType<JsonNode>() : new[] { member }.OfType<JsonNode>();

    private static void AssertConforms(JsonNode? value, JsonNode schema, JsonNode document)
    {
        if (schema["$ref"] is { } reference)
        {
            AssertConforms(value, document["components"]!["schemas"]![reference.ToString().Split('/')[^1]]!, document);
        }
        else if (schema["oneOf"] is { } nullOrObject)
        {
            AssertConforms(value, nullOrObject[value is null ? 0 : 1]!, document);
        }
        else if (schema["enum"] is { } words)
        {
            Assert.Contains(value?.ToString(), Rows(words).Select(word => word.ToString()));
        }
        else
        {
            var types = Rows(schema["type"]).Select(type => type.ToString() == "integer" ? "number" : type.ToString());
            var kind = value?.GetValueKind().ToString().ToLowerInvariant() ?? "null";
            Assert.Contains(kind is "true" or "false" ? "boolean" : kind, types);
            Assert.All(Rows(schema["required"]), name => Assert.Contains(name.ToString(), value!.AsObject()));
            foreach (var (name, member) in value as JsonObject ?? [])
            {
                AssertConforms(member, Assert.Contains(name, schema["properties"]!.AsObject())!, document);
            }

            Assert.All(value as JsonArray ?? [], item => AssertConforms(item, schema["items"]!, document));
        }
    }

    private async Task<JsonObject> GetAsync(string route) => await ReadAsync<JsonObject>(await client.GetAsync(route));

    private async Task<string[][]> CsvAsync(string run, string table)
    {
        var text = await client.GetStringAsync($"{run}/export?table={table}");
        return [.. text.Split("\r\n", StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
    }

    private async Task<int[]> FilledCellsInWorkbookAsync(string run, string table)
    {
        var bytes = await client.GetByteArrayAsync($"{run}/export?table={table}&format=xlsx");
        using var zip = new ZipArchive(new MemoryStream(bytes));
        using var sheet = zip.GetEntry("xl/worksheets/sheet1.xml")!.Open();
        var rows = XDocument.Load(sheet).Descendants().Where(element => element.Name.LocalName == "row");
        return [.. rows.Select(row => row.Elements().Count(cell => cell.Value != ""))];
    }

    private async Task<string> RunAsync(ResultCase one)
    {
        var stored = await ReadAsync<JsonObject>(
            await client.PostAsync("/api/cases", Form(one.Files)),
            HttpStatusCode.Created
        );
        var started = await client.PostAsJsonAsync(
            "/api/runs",
            new
            {
                caseId = (string?)stored["id"],
                version = one.Version,
                market = one.Kind.ToString(),
            }
        );
        var run = $"/api/runs/{(await ReadAsync<JsonObject>(started, HttpStatusCode.Accepted))["id"]}";
        await Eventually.TrueAsync(async () => (string?)(await GetAsync(run))["status"] is not ("queued" or "running"));
        return run;
    }
}

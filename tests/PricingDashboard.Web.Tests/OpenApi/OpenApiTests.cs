using System.Net.Http.Json;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using PricingDashboard.Web.Tests.Api;

namespace PricingDashboard.Web.Tests.OpenApi;

[Collection(nameof(ApiServer))]
[Trait("Speed", "Slow")]
public class OpenApiTests(ApiServer server)
{
    private const string Renew = "RENEW_OPENAPI=1 dotnet test tests/PricingDashboard.Web.Tests --filter OpenApiTests";

    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    internal static JsonNode Released() =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(Repository.Root, "tests", "Fixtures", "0.1.0.openapi.json")))!;

    [Fact]
    public async Task The_document_breaks_no_program_written_for_the_release() =>
        Assert.Equal("", string.Join('\n', BreakingChanges.Between(Released(), await ServedAsync())));

    [Fact]
    public async Task The_document_is_the_committed_one()
    {
        var path = Path.Combine(Repository.Root, "docs", "openapi.json");
        var served = (await ServedAsync()).ToJsonString(Readable) + "\n";
        if (Environment.GetEnvironmentVariable("RENEW_OPENAPI") == "1" && !Repository.InCi)
        {
            await File.WriteAllTextAsync(path, served);
        }

        Assert.True(
            served == await File.ReadAllTextAsync(path),
            $"The API differs from docs/openapi.json. Run `{Renew}`, then read the diff and commit it."
        );
    }

    private async Task<JsonObject> ServedAsync()
    {
        using var client = server.CreateClient();
        var document = (await client.GetFromJsonAsync<JsonObject>("/openapi/v1.json"))!;
        document.Remove("servers");

        // The order in which routes are mapped is no part of the API.
        var paths = document["paths"]!.AsObject().OrderBy(path => path.Key, StringComparer.Ordinal);
        document["paths"] = new JsonObject(
            paths.Select(path => KeyValuePair.Create(path.Key, path.Value?.DeepClone()))
        );
        return document;
    }
}

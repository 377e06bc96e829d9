using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;

namespace PricingDashboard.Web.Tests.Api;

/// <summary>The whole application in memory, on a database of its own.</summary>
public sealed class ApiServer : WebApplicationFactory<Program>
{
    // Reading answers this strictly keeps the shapes in the OpenAPI document true.
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerOptions.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter() },
    };

    public string Folder { get; } = Directory.CreateTempSubdirectory("pricing-api-").FullName;

    public static MultipartFormDataContent Form(
        Dictionary<string, string> files,
        params (string Name, string Value)[] fields
    )
    {
        var form = new MultipartFormDataContent();
        foreach (var (name, text) in files)
        {
            form.Add(new ByteArrayContent(Encoding.UTF8.GetBytes(text)), "file", name);
        }

        foreach (var (name, value) in fields)
        {
            form.Add(new StringContent(value), name);
        }

        return form;
    }

    public static async Task<T> ReadAsync<T>(HttpResponseMessage response, HttpStatusCode expected = HttpStatusCode.OK)
    {
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{response.StatusCode}: {body[..Math.Min(body.Length, 2000)]}");
        return JsonSerializer.Deserialize<T>(body, Strict)!;
    }

    public static async Task AssertProblemAsync(HttpResponseMessage response, int status, params string[] words)
    {
        Assert.Equal(
            (status, "application/problem+json"),
            ((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType)
        );
        var detail = (string?)(await response.Content.ReadFromJsonAsync<JsonObject>())!["detail"];
        Assert.All(words, word => Assert.Contains(word, detail, StringComparison.Ordinal));
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        StoreFolder.Delete(Folder);
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder) =>
        builder.UseEnvironment("Production").UseSetting("Storage:Directory", Folder);
}

/// <summary>The API's tests share one server.</summary>
[CollectionDefinition(nameof(ApiServer))]
public sealed class ApiServerUsers : ICollectionFixture<ApiServer>;

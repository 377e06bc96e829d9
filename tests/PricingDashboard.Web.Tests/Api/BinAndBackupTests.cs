using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Storage.Database;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class BinAndBackupTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task A_case_is_deleted_restored_and_deleted_for_good()
    {
        var stored = await ReadAsync<JsonObject>(
            await client.PostAsync("/api/cases", Form(TwoBusFiles.Tables())),
            HttpStatusCode.Created
        );
        var route = $"/api/cases/{stored["id"]}";

        Assert.Equal(HttpStatusCode.NoContent, (await client.DeleteAsync(route)).StatusCode);
        await AssertProblemAsync(await client.GetAsync($"{route}/files/0"), 404);
        Assert.Equal("case", (string?)Assert.Single((await client.GetFromJsonAsync<JsonArray>("/api/bin"))!)!["kind"]);
        Assert.Equal(HttpStatusCode.NoContent, (await client.PostAsync($"{route}/restore", null)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await client.GetAsync(route)).StatusCode);

        await client.DeleteAsync(route);
        Assert.Equal(1, (int?)(await ReadAsync<JsonObject>(await client.DeleteAsync("/api/bin")))["count"]);
        await AssertProblemAsync(await client.PostAsync($"{route}/restore", null), 404, "no deleted case");
        await AssertProblemAsync(await client.DeleteAsync("/api/versions/plain-dc"), 422, "built in");
    }

    [Fact]
    public async Task A_backup_is_made_and_downloaded_and_no_other_file_is()
    {
        var made = await client.PostAsync("/api/backups", null);
        var bytes = await client.GetByteArrayAsync(made.Headers.Location);

        Assert.Equal(
            (await ReadAsync<JsonObject>(made, HttpStatusCode.Created))["bytes"]!.GetValue<long>(),
            bytes.Length
        );
        Assert.Equal("SQLite format 3"u8.ToArray(), bytes[..15]);
        await AssertProblemAsync(await client.GetAsync($"/api/backups/..%2F{SqliteDatabase.FileName}"), 404);
    }

    [Fact]
    public async Task A_full_disk_answers_507()
    {
        var disk = new DiskLimit();
        await using var own = new ApiServer();
        using var limited = own.WithWebHostBuilder(web =>
                web.UseSetting("Storage:LoadSamples", "false")
                    .ConfigureServices(services =>
                        services.ConfigureDbContext<PricingContext>(
                            db => db.AddInterceptors(disk),
                            ServiceLifetime.Singleton
                        )
                    )
            )
            .CreateClient();
        disk.IsFull = true;

        await AssertProblemAsync(
            await limited.PostAsync("/api/cases", Form(TwoBusFiles.WithRisingLoad(10_000))),
            507,
            "disk is full",
            "not saved"
        );
    }
}

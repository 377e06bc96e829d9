using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor.Services;
using PricingDashboard.Application;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Pages.Runs;
using PricingDashboard.Web.Components.Pages.Settlement;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Tests.Api;

namespace PricingDashboard.Web.Tests.Runs;

/// <summary>The database of the first release, under an engine of revision 99.</summary>
[Trait("Speed", "Slow")]
public sealed class OlderRunTests : BunitContext, IAsyncLifetime
{
    private readonly ApiServer store = new();
    private readonly WebApplicationFactory<Program> server;
    private readonly RunStore runs;
    private StoredRun older = null!;

    public OlderRunTests()
    {
        BackupRestore.Run(Path.Combine(Repository.Root, "tests", "Fixtures", "0.1.0.db"), store.Folder);
        server = store.WithWebHostBuilder(host =>
            host.UseSetting("Storage:LoadSamples", "false")
                .ConfigureTestServices(services => services.AddSingleton(new CurrentEngine(99)))
        );
        runs = server.Services.GetRequiredService<RunStore>();
        Services.AddSingleton(runs).AddMudServices();
        Services.AddSingleton(server.Services.GetRequiredService<CaseStore>());
        Services.AddSingleton(server.Services.GetRequiredService<VersionStore>());
        Services.AddSingleton(server.Services.GetRequiredService<RecycleBin>());
        JSInterop.Mode = JSRuntimeMode.Loose;
    }

    [Fact]
    public async Task The_api_says_that_a_run_is_older_prices_it_again_and_warns_in_a_comparison()
    {
        using var client = server.CreateClient();
        var before = (await client.GetFromJsonAsync<JsonObject>($"/api/runs/{older.Id}"))!;
        Assert.Equal((1, true), ((int)before["engineRevision"]!, (bool)before["isOutdated"]!));

        using var accepted = await client.PostAsync($"/api/runs/{older.Id}/reprice", null);
        var again = await ApiServer.ReadAsync<JsonObject>(accepted, HttpStatusCode.Accepted);
        var id = (string)again["id"]!;
        Assert.Equal((99, false), ((int)again["engineRevision"]!, (bool)again["isOutdated"]!));
        Assert.Equal($"/api/runs/{id}", accepted.Headers.Location?.OriginalString);
        await Eventually.ReadAsync(() => runs.FindAsync(id), run => run!.IsFinished);

        const string warning = "An older engine priced A (revision 1).";
        var compared = await client.GetFromJsonAsync<JsonObject>($"/api/comparison?runs={older.Id},{id}");
        Assert.StartsWith(warning, (string?)compared!["warning"]);
        Assert.Contains(warning, await client.GetStringAsync($"/api/comparison/report?runs={older.Id},{id}"));
        await ApiServer.AssertProblemAsync(await client.PostAsync("/api/runs/none/reprice", null), 404, "no run");
    }

    [Fact]
    public async Task The_page_of_an_older_run_says_so_and_prices_it_again()
    {
        var page = Render<RunPage>(given => given.Add(each => each.Id, older.Id));
        page.WaitForElement(".run-grid", Eventually.Patience);

        Assert.Contains("An older engine (revision 1) priced this run.", page.Find(".notice").TextContent);
        await page.Find(".notice button").ClickAsync(new());

        var again = (await runs.ListAsync())[0];
        Assert.Equal((99, older.VersionId), (again.EngineRevision, again.VersionId));
        Assert.EndsWith($"runs/{again.Id}", Services.GetRequiredService<NavigationManager>().Uri);
    }

    [Fact]
    public async Task A_run_whose_case_is_deleted_says_why_it_cannot_be_priced_again()
    {
        await server.Services.GetRequiredService<RecycleBin>().DeleteAsync(ItemKind.Case, older.CaseId);
        var page = Render<SettlementPage>(given => given.Add(each => each.Id, older.Id));
        page.WaitForElement("table", Eventually.Patience);

        await page.Find(".notice button").ClickAsync(new());

        page.WaitForAssertion(() => Assert.Contains("There is no case", page.Markup), Eventually.Patience);
    }

    [Fact]
    public void The_list_marks_older_runs()
    {
        var list = Render<RunTable>();

        list.WaitForAssertion(
            () => Assert.Equal(5, list.FindAll(".badge").Count(badge => badge.TextContent == "Older engine")),
            Eventually.Patience
        );
    }

    async Task IAsyncLifetime.InitializeAsync() =>
        older = (await runs.ListAsync()).Single(run => run.VersionId == "high-voll");

    async Task IAsyncLifetime.DisposeAsync()
    {
        await DisposeAsync();
        await server.DisposeAsync();
        await store.DisposeAsync();
    }
}

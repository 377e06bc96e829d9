using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using MudBlazor.Services;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Tests;

/// <summary>A component over real stores, in an empty database of its own.</summary>
public abstract class StoredPageTest : BunitContext, IAsyncLifetime
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pricing-dashboard-");
    private readonly IHost host;

    static StoredPageTest() => DefaultWaitTimeout = Eventually.Patience;

    protected StoredPageTest()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder
            .Services.AddLogging()
            .AddStorage(_ =>
                new()
                {
                    Directory = folder.FullName,
                    LoadSamples = false,
                    Workers = 1,
                }
            );
        host = builder.Build();
        Services.AddSingleton(CaseStore).AddSingleton(VersionStore).AddSingleton(RunStore).AddMudServices();
        Services.AddSingleton(host.Services.GetRequiredService<StudyStore>());
        Services.AddSingleton(host.Services.GetRequiredService<ReportStore>());
        Services.AddSingleton(host.Services.GetRequiredService<Formats.Input.InputLimits>());
        Services.AddSingleton(host.Services.GetRequiredService<RecycleBin>());
        JSInterop.Mode = JSRuntimeMode.Loose;
    }

    protected CaseStore CaseStore => host.Services.GetRequiredService<CaseStore>();
    protected VersionStore VersionStore => host.Services.GetRequiredService<VersionStore>();
    protected RunStore RunStore => host.Services.GetRequiredService<RunStore>();
    protected NavigationManager Navigation => Services.GetRequiredService<NavigationManager>();
    protected string Location => Navigation.ToBaseRelativePath(Navigation.Uri);

    /// <summary>
    /// Gives the id of a finished run. Its page then has nothing to poll, so no redraw falls between finding a control
    /// and using it.
    /// </summary>
    protected async Task<string> PriceAsync(string caseId, string version, Engine.RunOptions? options = null)
    {
        var id = await RunStore.StartAsync(caseId, version, options);
        var run = await Eventually.ReadAsync(() => RunStore.FindAsync(id), found => found!.IsFinished);
        Assert.Equal(RunStatus.Done, run!.Status);
        return id;
    }

    Task IAsyncLifetime.InitializeAsync() => host.StartAsync();

    async Task IAsyncLifetime.DisposeAsync()
    {
        await DisposeAsync();
        await host.StopAsync();
        host.Dispose();
        StoreFolder.Delete(folder.FullName);
    }
}

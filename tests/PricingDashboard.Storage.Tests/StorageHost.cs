using System.Text;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PricingDashboard.Formats;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage.Tests;

/// <summary>The stores on a database of their own, in a host that can be restarted.</summary>
public abstract class StorageHost : IAsyncLifetime
{
    private IHost? host;

    protected string Folder { get; } = Directory.CreateTempSubdirectory("pricing-storage-").FullName;
    protected CaseStore Cases => Get<CaseStore>();
    protected VersionStore Versions => Get<VersionStore>();
    protected RunStore Runs => Get<RunStore>();

    public Task InitializeAsync() => RestartAsync();

    public async Task DisposeAsync()
    {
        await StopAsync();
        Directory.Delete(Folder, recursive: true);
    }

    protected static InputFile[] Files(Dictionary<string, string> tables) =>
        [.. tables.Select(table => new InputFile(table.Key, Encoding.UTF8.GetBytes(table.Value)))];

    protected T Get<T>()
        where T : notnull => host!.Services.GetRequiredService<T>();

    protected PricingContext Database() => Get<IDbContextFactory<PricingContext>>().CreateDbContext();

    /// <summary>While paused, runs are stored but nobody prices them.</summary>
    protected async Task RestartAsync(bool paused = false)
    {
        await StopAsync();
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddStorage(_ => new StorageOptions
        {
            Directory = Folder,
            SamplesDirectory = Path.Combine(Folder, "samples"),
            Workers = 2,
        });
        if (paused)
        {
            builder.Services.AddSingleton<IRunQueue, IdleQueue>();
        }

        Configure(builder.Services);
        host = builder.Build();
        await host.StartAsync();
    }

    protected async Task<StoredRun> FinishedAsync(string id)
    {
        await Eventually.TrueAsync(async () => await Runs.FindAsync(id) is not { IsFinished: false });
        return (await Runs.FindAsync(id))!;
    }

    protected virtual void Configure(IServiceCollection services) { }

    protected async Task StopAsync()
    {
        if (host is not null)
        {
            await host.StopAsync();
            await using (var db = Database())
            {
                if (db.Database.GetDbConnection() is SqliteConnection connection)
                {
                    SqliteConnection.ClearPool(connection);
                }
            }

            host.Dispose();
            host = null;
        }
    }

    private sealed class IdleQueue : IRunQueue
    {
        public void Enqueue(string runId) { }

        public void Interrupt(string runId) { }
    }
}

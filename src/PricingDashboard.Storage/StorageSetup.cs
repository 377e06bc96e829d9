using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

public static class StorageSetup
{
    /// <summary>Adds the stores. Starting the host migrates the database, stores built-in versions and samples, and resumes unfinished runs.</summary>
    public static IServiceCollection AddStorage(this IServiceCollection services, Func<IServiceProvider, StorageOptions> options) => services
        .AddSingleton(options)
        .AddSingleton(provider => provider.GetRequiredService<StorageOptions>().Limits)
        .AddDbContextFactory<PricingContext>((provider, db) => SqliteDatabase.Configure(db, provider.GetRequiredService<StorageOptions>().Directory))
        .AddWriteGuard()
        .AddSingleton<CaseStore>()
        .AddSingleton<ReportStore>()
        .AddSingleton<VersionStore>()
        .AddSingleton<SampleLoader>()
        .AddSingleton<RunStates>()
        .AddSingleton<RunMarkets>()
        .AddSingleton<RunChunks>()
        .AddSingleton<ChunkPricer>()
        .AddSingleton<LocalRunQueue>()
        .AddSingleton<IRunQueue>(provider => provider.GetRequiredService<LocalRunQueue>())
        .AddSingleton(CreateRunStore)
        .AddSingleton<StudyStore>()
        .AddHostedService<Preparation>()
        .AddSingleton<SampleReport>()
        .AddHostedService(provider => provider.GetRequiredService<SampleReport>())
        .AddHostedService(provider => provider.GetRequiredService<LocalRunQueue>());

    // Its constructor takes internal types, so the container cannot find it.
    private static RunStore CreateRunStore(IServiceProvider provider)
    {
        return new(Get<IDbContextFactory<PricingContext>>(), Get<CaseStore>(), Get<VersionStore>(), Get<RunStates>(), Get<RunMarkets>(), Get<RunChunks>(), Get<IRunQueue>());

        T Get<T>() where T : notnull => provider.GetRequiredService<T>();
    }

    /// <summary>Runs before the server listens, so a server that answers is ready.</summary>
    private sealed class Preparation(StorageOptions options, IDbContextFactory<PricingContext> database, VersionStore versions, SampleLoader samples) : IHostedService
    {
        public async Task StartAsync(CancellationToken cancellationToken)
        {
            await using var db = await database.CreateDbContextAsync(cancellationToken);
            await SqliteDatabase.PrepareAsync(db, options.Directory, cancellationToken);
            await versions.SeedAsync(cancellationToken);
            if (options.LoadSamples && Directory.Exists(options.SamplesDirectory))
            {
                await samples.LoadAsync(options.SamplesDirectory, cancellationToken);
            }
        }

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

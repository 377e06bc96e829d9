using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

public static class Stores
{
    /// <summary>
    /// Adds all that is kept, and nothing that prices. Starting the host migrates the database, and stores built-in
    /// versions and samples.
    /// </summary>
    public static IServiceCollection AddStores(
        this IServiceCollection services,
        Func<IServiceProvider, StorageOptions> options
    )
    {
        services.TryAddSingleton(TimeProvider.System);
        return services
            .AddSingleton(options)
            .AddSingleton(provider => provider.GetRequiredService<StorageOptions>().Limits)
            .AddDbContextFactory<PricingContext>(
                (provider, db) => ConfigureDatabase(db, provider.GetRequiredService<StorageOptions>())
            )
            .AddWriteGuard()
            .AddSingleton<CaseStore>()
            .AddSingleton<ReportStore>()
            .AddSingleton<VersionStore>()
            .AddSingleton<SampleLoader>()
            .AddSingleton<RunStates>()
            .AddSingleton<RunRecords>()
            .AddSingleton<RunChunks>()
            .AddSingleton<PostgreSqlJobs>()
            .AddSingleton<BackupStore>()
            .AddHostedService<StoreLock>()
            .AddHostedService<Preparation>()
            .AddSingleton<SampleReport>()
            .AddHostedService(provider => provider.GetRequiredService<SampleReport>())
            .AddHostedService<Caches.Sweep>();
    }

    private static void ConfigureDatabase(DbContextOptionsBuilder db, StorageOptions options)
    {
        if (options.UsesPostgreSql)
        {
            PostgreSqlDatabase.Configure(db, options.ConnectionString);
        }
        else
        {
            SqliteDatabase.Configure(db, options.Directory);
        }
    }

    /// <summary>Runs before the server listens, so a server that answers is ready.</summary>
    private sealed class Preparation(
        StorageOptions options,
        IDbContextFactory<PricingContext> database,
        VersionStore versions,
        RunRecords runs,
        SampleLoader samples
    ) : IHostedService
    {
        public async Task StartAsync(CancellationToken cancellationToken)
        {
            if (options.TakeoverSeconds is < 2 or > 86_400)
            {
                throw new InputException(
                    $"Storage:TakeoverSeconds must be from 2 to 86400, and is {options.TakeoverSeconds}."
                );
            }

            if (!options.PricesRuns && !options.UsesPostgreSql)
            {
                throw new InputException(
                    "Storage:PricesRuns can be false only with Storage:ConnectionString: "
                        + "nobody else could price the runs."
                );
            }

            // Machines that start together take turns.
            await using var alone = await PostgreSqlDatabase.LockAsync(
                options.ConnectionString,
                SharedWork.Preparation,
                cancellationToken
            );
            await using var db = await database.CreateDbContextAsync(cancellationToken);
            await (
                alone is null
                    ? SqliteDatabase.PrepareAsync(db, options.Directory, cancellationToken)
                    : PostgreSqlDatabase.PrepareAsync(db, alone, cancellationToken)
            );
            await versions.SeedAsync(cancellationToken);
            await runs.RenewKeysAsync(cancellationToken);
            if (options.LoadSamples && Directory.Exists(options.SamplesDirectory))
            {
                await samples.LoadAsync(options.SamplesDirectory, cancellationToken);
            }
        }

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using PricingDashboard.Application;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage;

public static class StorageSetup
{
    /// <summary>
    /// Adds the stores, runs and studies. Starting the host migrates the database, stores built-in versions and
    /// samples, and resumes unfinished runs.
    /// </summary>
    public static IServiceCollection AddStorage(
        this IServiceCollection services,
        Func<IServiceProvider, StorageOptions> options
    )
    {
        services.TryAddSingleton(new CurrentEngine(EngineRevision.Current));
        return services
            .AddStores(options)
            .AddSingleton<RunMarkets>()
            .AddSingleton<RunReaders>()
            .AddSingleton<RoomWait>()
            .AddSingleton<ChunkPricer>()
            .AddSingleton<PricingSlots>()
            .AddSingleton<JobQueues>()
            .AddSingleton<RunJobs>()
            .AddSingleton<RunQueue>()
            .AddSingleton<IRunQueue>(provider => provider.GetRequiredService<RunQueue>())
            .AddSingleton<RunStarter>()
            .AddSingleton(CreateRunStore)
            .AddSingleton<StudyStore>()
            .AddSingleton<RecycleBin>()
            .AddHostedService<FleetWatch>()
            .AddHostedService(provider => provider.GetRequiredService<RunQueue>());
    }

    // Its constructor takes internal types, so the container cannot find it.
    private static RunStore CreateRunStore(IServiceProvider provider)
    {
        return new(
            Get<CurrentEngine>(),
            Get<VersionStore>(),
            Get<RunRecords>(),
            Get<RunStates>(),
            Get<RunStarter>(),
            Get<RunReaders>(),
            Get<ChunkPricer>(),
            Get<IRunQueue>(),
            Get<RoomWait>(),
            Get<AuditLog>()
        );

        T Get<T>()
            where T : notnull => provider.GetRequiredService<T>();
    }
}

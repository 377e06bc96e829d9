using System.Globalization;
using System.Text;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PricingDashboard.Formats;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.StoreDriver;

/// <summary>The real stores without the web server: quick to start, so that it can be killed often.</summary>
public static class Driver
{
    public const string Migrating = "migrating";

    public static async Task<IHost> StartAsync(string directory, Action<IServiceCollection>? configure = null)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddStorage(_ =>
            new()
            {
                Directory = directory,
                LoadSamples = false,
                Workers = 2,
            }
        );
        configure?.Invoke(builder.Services);
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    public static async Task<StoredRun> FinishedAsync(this RunStore runs, string id)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        while (await runs.FindAsync(id) is { IsFinished: false })
        {
            await Task.Delay(20, patience.Token);
        }

        return await runs.FindAsync(id) ?? throw new InvalidOperationException($"The run {id} is lost.");
    }

    public static InputFile[] Files(Dictionary<string, string> tables) =>
        [.. tables.Select(table => new InputFile(table.Key, Encoding.UTF8.GetBytes(table.Value)))];

    private static async Task<int> Main(string[] args)
    {
        switch (args)
        {
            case ["work", var directory, var seed]:
                var host = await StartAsync(directory, services =>
                    services.ConfigureDbContext<PricingContext>(
                        db => db.LogTo(_ => Console.WriteLine(Migrating), [RelationalEventId.MigrationApplying]),
                        ServiceLifetime.Singleton
                    )
                );

                // It ends with the test that started it, should that die first.
                await await Task.WhenAny(
                    Workload.RunAsync(host.Services, int.Parse(seed, CultureInfo.InvariantCulture)),
                    Task.Run(Console.In.ReadToEnd)
                );
                return 0;
            case ["fixture", var file]:
                await Fixture.WriteAsync(file);
                return 0;
            default:
                await Console.Error.WriteLineAsync("Usage: fixture FILE | work DIRECTORY SEED");
                return 1;
        }
    }
}

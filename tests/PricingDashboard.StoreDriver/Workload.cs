using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage;
using PricingDashboard.Tests.Support;

namespace PricingDashboard.StoreDriver;

/// <summary>
/// Uploads, saves versions and starts runs without end. Each is acknowledged by a line "KIND ID NUMBER" once the store
/// has returned.
/// </summary>
public static class Workload
{
    public const int Shapes = 2;
    public const string Version = "ordc-2015";

    /// <summary>Printed once this process has both acknowledged a run and stored a chunk.</summary>
    public const string Pricing = "pricing";

    /// <summary>
    /// Twelve chunks of rising load. In shape 1, G2 ramps half as fast as load rises, so each interval depends on all
    /// before it.
    /// </summary>
    public static Dictionary<string, string> Tables(int shape)
    {
        var tables = TwoBusFiles.WithRisingLoad(288);
        tables["offers.csv"] = "resource,mw,price\nG1,0,10\nG1,200,17\nG2,0,30\nG2,400,47\n";
        tables["resources.csv"] =
            shape == 0
                ? "resource,bus,lsl_mw,hsl_mw\nG1,1,0,200\nG2,2,0,400\n"
                : "resource,bus,lsl_mw,hsl_mw,output_mw,ramp_up_mw_min\nG1,1,0,200,60,\nG2,2,0,400,40,0.1\n";
        return tables;
    }

    internal static async Task RunAsync(IServiceProvider services, int seed)
    {
        var cases = services.GetRequiredService<CaseStore>();
        var versions = services.GetRequiredService<VersionStore>();
        var runs = services.GetRequiredService<RunStore>();
        await await Task.WhenAny(Task.Run(UploadAsync), Task.Run(SaveVersionsAsync));

        async Task UploadAsync()
        {
            var random = new Random(seed);
            var pricedBefore = (await runs.ListAsync()).Sum(run => run.IntervalsDone);
            var started = false;
            while (true)
            {
                var shape = random.Next(Shapes);
                var id = (await cases.AddAsync("Upload", Driver.Files(Tables(shape)))).Id;
                Console.WriteLine($"case {id} {shape}");
                var all = await runs.ListAsync();
                if (!started || all.Count(run => !run.IsFinished) < 3)
                {
                    Console.WriteLine($"run {await runs.StartAsync(id, Version)} {shape}");
                    started = true;
                }

                if (all.Sum(run => run.IntervalsDone) > pricedBefore)
                {
                    Console.WriteLine(Pricing);
                }

                await Task.Delay(40);
            }
        }

        async Task SaveVersionsAsync()
        {
            var parameters = BuiltInVersions.Default.Parameters;
            for (var voll = 10_000; ; voll++)
            {
                var saved = await versions.AddAsync(
                    $"Life {seed} at {voll}",
                    parameters with
                    {
                        Ordc = parameters.Ordc! with { Voll = voll },
                    }
                );
                Console.WriteLine($"version {saved.Id} {voll}");
                await Task.Delay(50);
            }
        }
    }
}

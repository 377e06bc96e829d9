using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PricingDashboard.Formats;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// Stores the synthetic year of adders once: when it is first wanted, or else after the start, which its 105,000 rows
/// would slow.
/// </summary>
public sealed class SampleReport(StorageOptions options, ReportStore reports, ILogger<SampleReport> logger)
    : BackgroundService
{
    public const string Id = "sample-adder-year";

    private const string FileName = "np6-323-synthetic-2023.zip";

    private readonly TaskCompletionSource wanted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource tried = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes once the sample is stored, or is known to be left out.</summary>
    public Task Ready
    {
        get
        {
            wanted.TrySetResult();
            return tried.Task;
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var path = Path.Combine(options.SamplesDirectory, "adder-year", FileName);
        try
        {
            await Task.WhenAny(wanted.Task, Task.Delay(TimeSpan.FromSeconds(30), stoppingToken));
            await using var alone = await PostgreSqlDatabase.LockAsync(
                options.ConnectionString,
                SharedWork.SampleReport,
                stoppingToken
            );
            if (options.LoadSamples && File.Exists(path) && !await reports.IsTakenAsync(Id, stoppingToken))
            {
                InputFile[] files = [new(FileName, await File.ReadAllBytesAsync(path, stoppingToken))];
                await Task.Run(
                    () => reports.SaveAsync(Id, "A year of adders (synthetic)", files, isSample: true, stoppingToken),
                    stoppingToken
                );
            }
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            logger.LogError(failure, "The sample in {Path} is left out.", path);
        }
        finally
        {
            tried.SetResult();
        }
    }
}

namespace PricingDashboard.Web.Hosting;

/// <summary>
/// Gives memory back to the system when work has stopped. An idle process never collects, so it would stay at its peak.
/// </summary>
internal sealed class IdleMemory : BackgroundService
{
    private const long BusyBytes = 16 << 20;

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(30);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        await using var stop = stoppingToken.Register(timer.Dispose);
        var allocated = 0L;
        var quietPeriods = 0;
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            var now = GC.GetTotalAllocatedBytes();
            quietPeriods = now - allocated > BusyBytes ? 0 : quietPeriods + 1;
            allocated = now;

            // At once, and again when the caches and the dropped connections have expired.
            if (quietPeriods is 1 or 5)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }
    }
}

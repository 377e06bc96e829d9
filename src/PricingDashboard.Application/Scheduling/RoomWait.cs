using System.Collections.Concurrent;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// A run that meets a full disk waits for room. That it waits is kept in memory, since it cannot be written.
/// </summary>
internal sealed class RoomWait(TimeProvider clock)
{
    public const string Notice = "Waiting: the server's disk is full. The run goes on by itself when there is room.";

    private const int MaxPauseMs = 15_000;

    private readonly ConcurrentDictionary<object, string> waiting = new();

    public bool Holds(string runId) => waiting.Any(write => write.Value == runId);

    public async Task<bool> WriteAsync(string runId, Func<Task<bool>> write, CancellationToken cancellation)
    {
        var ticket = new object();
        try
        {
            for (var pauseMs = 250; ; pauseMs = Math.Min(2 * pauseMs, MaxPauseMs))
            {
                try
                {
                    return await write();
                }
                catch (StorageFullException)
                {
                    waiting[ticket] = runId;
                    await Task.Delay(TimeSpan.FromMilliseconds(pauseMs), clock, cancellation);
                }
            }
        }
        finally
        {
            waiting.TryRemove(ticket, out _);
        }
    }
}

using System.Collections.Concurrent;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// A run that meets a full disk waits for room. That it waits is kept in memory, since it cannot be written.
/// </summary>
internal static class RoomWait
{
    public const string Notice = "Waiting: the server's disk is full. The run goes on by itself when there is room.";

    private const int LongestPauseMs = 15_000;

    private static readonly ConcurrentDictionary<object, string> Waiting = new();

    public static bool Holds(string runId) => Waiting.Any(write => write.Value == runId);

    public static async Task<bool> WriteAsync(string runId, Func<Task<bool>> write, CancellationToken cancellation)
    {
        var ticket = new object();
        try
        {
            for (var pauseMs = 250; ; pauseMs = Math.Min(2 * pauseMs, LongestPauseMs))
            {
                try
                {
                    return await write();
                }
                catch (StorageFullException)
                {
                    Waiting[ticket] = runId;
                    await Task.Delay(pauseMs, cancellation);
                }
            }
        }
        finally
        {
            Waiting.TryRemove(ticket, out _);
        }
    }
}

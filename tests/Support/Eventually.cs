using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PricingDashboard.Tests.Support;

/// <summary>Waits for what must come about. A failure quotes the code that was awaited.</summary>
internal static class Eventually
{
    /// <summary>It only ends a test that would hang, so it is long enough for a starved machine.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    public static Task TrueAsync(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string awaited = ""
    ) => ReadAsync(condition, holds => holds, awaited);

    /// <summary>Reads again and again, and gives the first reading that is as wanted.</summary>
    public static async Task<T> ReadAsync<T>(
        Func<Task<T>> read,
        Func<T, bool> isWanted,
        [CallerArgumentExpression(nameof(isWanted))] string awaited = "",
        TimeSpan? patience = null
    )
    {
        var start = Stopwatch.GetTimestamp();
        var limit = patience ?? Patience;
        var reading = await read().InTimeAsync(awaited);
        while (!isWanted(reading))
        {
            if (Stopwatch.GetElapsedTime(start) >= limit)
            {
                throw new TimeoutException($"{Late(limit, awaited)}\nThe last reading was: {reading}");
            }

            await Task.Delay(Pause);
            reading = await read().InTimeAsync(awaited);
        }

        return reading;
    }

    /// <summary>Repeats assertions on something that is still changing until they pass.</summary>
    public static Task PassesAsync(
        Func<Task> assertions,
        [CallerArgumentExpression(nameof(assertions))] string awaited = ""
    ) => ReadAsync(() => FailureOfAsync(assertions), failure => failure is null, awaited);

    /// <summary>Puts the deadline on a task that has none.</summary>
    public static async Task InTimeAsync(this Task task, [CallerArgumentExpression(nameof(task))] string awaited = "")
    {
        try
        {
            await task.WaitAsync(Patience);
        }
        catch (TimeoutException) when (!task.IsCompleted)
        {
            throw new TimeoutException(Late(Patience, awaited));
        }
    }

    public static async Task<T> InTimeAsync<T>(
        this Task<T> task,
        [CallerArgumentExpression(nameof(task))] string awaited = ""
    )
    {
        await ((Task)task).InTimeAsync(awaited);
        return await task;
    }

    private static string Late(TimeSpan limit, string awaited) => $"Waited {limit.TotalSeconds:0} s for: {awaited}";

    private static async Task<Exception?> FailureOfAsync(Func<Task> assertions)
    {
        try
        {
            await assertions();
            return null;
        }
        catch (Exception failure)
        {
            return failure;
        }
    }
}

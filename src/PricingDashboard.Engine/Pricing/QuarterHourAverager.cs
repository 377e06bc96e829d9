namespace PricingDashboard.Engine.Settlement;

/// <summary>Means over one settlement interval.</summary>
/// <param name="Start">On the quarter hour, with its Central offset.</param>
/// <param name="Seconds">How many of its 900 were covered.</param>
/// <param name="Values">NaN where a column had no value throughout. Quarter hours may share the array.</param>
public sealed record QuarterHour(DateTimeOffset Start, double Seconds, double[] Values)
{
    public double Hours => Seconds / 3600;
}

/// <summary>
/// Averages columns of time-stamped values over quarter hours, by the seconds that each is in force. It holds one
/// quarter hour.
/// </summary>
public sealed class QuarterHourAverager(int columns)
{
    // Central time is whole hours from UTC, so quarter hours of UTC need no care when the clocks change.
    private const long Quarter = 15 * TimeSpan.TicksPerMinute;

    private readonly double[] sums = new double[columns];
    private readonly double[] weights = new double[columns];
    private long open;
    private long covered;
    private long reached;

    /// <summary>
    /// Takes values in force from start to end, in order of time, and gives the quarter hours that they complete.
    /// </summary>
    /// <param name="start">Not before the last end; a gap has no weight.</param>
    /// <param name="end">When they cease to hold.</param>
    /// <param name="values">NaN has no weight. The array is handed over: do not change it afterwards.</param>
    public IReadOnlyList<QuarterHour> Add(DateTimeOffset start, DateTimeOffset end, double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, columns);
        ArgumentOutOfRangeException.ThrowIfLessThan(start.UtcTicks, reached, nameof(start));
        ArgumentOutOfRangeException.ThrowIfLessThan(end, start);
        List<QuarterHour> completed = start.UtcTicks >= open + Quarter ? [.. Finish()] : [];
        reached = start.UtcTicks;
        while (reached < end.UtcTicks)
        {
            open = reached - (reached % Quarter);
            var ticks = Math.Min(end.UtcTicks, open + Quarter) - reached;
            reached += ticks;
            if (ticks == Quarter)
            {
                completed.Add(Opened(ticks, values));
                continue;
            }

            Weigh(values, ticks);
            completed.AddRange(reached == open + Quarter ? Finish() : []);
        }

        return completed;
    }

    /// <summary>The last quarter hour, if it is only partly covered.</summary>
    public IReadOnlyList<QuarterHour> Finish()
    {
        if (covered == 0)
        {
            return [];
        }

        var means = new double[columns];
        for (var column = 0; column < columns; column++)
        {
            means[column] = sums[column] / weights[column];
            sums[column] = 0;
            weights[column] = 0;
        }

        var quarter = Opened(covered, means);
        covered = 0;
        return [quarter];
    }

    private QuarterHour Opened(long ticks, double[] values) =>
        new(CentralTime.Of(new DateTimeOffset(open, TimeSpan.Zero)), (double)ticks / TimeSpan.TicksPerSecond, values);

    private void Weigh(double[] values, long ticks)
    {
        var seconds = (double)ticks / TimeSpan.TicksPerSecond;
        covered += ticks;
        for (var column = 0; column < columns; column++)
        {
            if (!double.IsNaN(values[column]))
            {
                sums[column] += values[column] * seconds;
                weights[column] += seconds;
            }
        }
    }
}

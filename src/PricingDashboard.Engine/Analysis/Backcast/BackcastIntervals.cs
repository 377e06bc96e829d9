using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Backcast;

/// <summary>What ERCOT published for one interval. NaN is a value that the report lacks.</summary>
public readonly record struct PublishedInterval(DateTimeOffset Time, double Lambda, double Rtolcap, double Rtoffcap)
{
    public double Prc { get; init; } = double.NaN;
    public double Rtorpa { get; init; } = double.NaN;
    public double Rtoffpa { get; init; } = double.NaN;
    public double Rtordpa { get; init; } = double.NaN;

    public bool HasReserves => !double.IsNaN(Rtolcap + Rtoffcap);
}

/// <summary>
/// Published intervals, with all that depends on the clock worked out once for every version that is tried on them.
/// </summary>
public sealed class BackcastIntervals
{
    internal const int Groups = 4 * ReserveErrorDistribution.Blocks;

    private static readonly TimeSpan Usual = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(15);

    /// <param name="rows">In order of time. The array is handed over, and its times get their Central offsets.</param>
    public BackcastIntervals(PublishedInterval[] rows)
    {
        Rows = rows;
        Lengths = new TimeSpan[rows.Length];
        Group = new byte[rows.Length];
        var hour = -1L;
        var offset = TimeSpan.Zero;
        var group = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            // The offset, season and block change only on the hour, and the time zone is slow to ask.
            var time = rows[i].Time;
            if (time.UtcTicks / TimeSpan.TicksPerHour != hour)
            {
                var (season, block) = ReserveErrorDistribution.GroupOf(time);
                hour = time.UtcTicks / TimeSpan.TicksPerHour;
                offset = CentralTime.Of(time).Offset;
                group = GroupNumber(season, block);
            }

            var toNext = i + 1 < rows.Length ? rows[i + 1].Time - time : Usual;
            ArgumentOutOfRangeException.ThrowIfLessThan(toNext, TimeSpan.Zero, nameof(rows));
            rows[i] = rows[i] with { Time = time.ToOffset(offset) };
            Lengths[i] = toNext > Longest ? Usual : toNext;
            Group[i] = (byte)group;
        }
    }

    public PublishedInterval[] Rows { get; }

    /// <summary>Each holds until the next. The last, and one before a gap of over 15 minutes, hold for five.</summary>
    public TimeSpan[] Lengths { get; }

    public int Count => Rows.Length;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal byte[] Group { get; }

    public double[] Column(Func<PublishedInterval, double> value) => [.. Rows.Select(value)];

    /// <summary>Those of these Central days, both included. Null leaves that end open.</summary>
    public BackcastIntervals Between(DateOnly? first, DateOnly? last)
    {
        return first is null && last is null ? this : new(Array.FindAll(Rows, IsWithin)) { Warnings = Warnings };

        bool IsWithin(PublishedInterval row)
        {
            var day = DateOnly.FromDateTime(row.Time.DateTime);
            return !(day < first || day > last);
        }
    }

    internal static int GroupNumber(Season season, int block) =>
        ((int)season * ReserveErrorDistribution.Blocks) + block - 1;
}

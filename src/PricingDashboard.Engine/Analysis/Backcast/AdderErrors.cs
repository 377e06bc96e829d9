namespace PricingDashboard.Engine.Backcast;

/// <summary>Recomputed less published, in $/MWh, over the intervals that have both.</summary>
/// <param name="Count">How many have both.</param>
/// <param name="Matching">How many agree when rounded to four decimals, as ERCOT prints them.</param>
/// <param name="Mean">The bias.</param>
/// <param name="MeanAbsolute">The mean size.</param>
/// <param name="RootMeanSquare">Weighs the large ones more.</param>
/// <param name="Largest">In size.</param>
public sealed record AdderErrors(
    int Count,
    int Matching,
    double Mean,
    double MeanAbsolute,
    double RootMeanSquare,
    double Largest
)
{
    private const double HalfOfLastDigit = 0.00005 + 1e-9;

    /// <summary>Null where no interval has both.</summary>
    public static AdderErrors? Of(double[] published, double[] recomputed)
    {
        double[] errors = [.. recomputed.Zip(published, (ours, theirs) => ours - theirs).Where(double.IsFinite)];
        return errors.Length == 0
            ? null
            : new(
                errors.Length,
                errors.Count(error => Math.Abs(error) <= HalfOfLastDigit),
                errors.Average(),
                errors.Average(Math.Abs),
                Math.Sqrt(errors.Average(error => error * error)),
                errors.Max(Math.Abs)
            );
    }

    /// <summary>
    /// The positions of the intervals where either adder is furthest from the published one, worst first.
    /// </summary>
    public static int[] Worst(BackcastRun run, int most)
    {
        var rows = run.Intervals.Rows;
        double Size(int i) =>
            double.MaxNumber(Math.Abs(run.Rtorpa[i] - rows[i].Rtorpa), Math.Abs(run.Rtoffpa[i] - rows[i].Rtoffpa));
        return
        [
            .. Enumerable.Range(0, rows.Length).Where(i => !double.IsNaN(Size(i))).OrderByDescending(Size).Take(most),
        ];
    }
}

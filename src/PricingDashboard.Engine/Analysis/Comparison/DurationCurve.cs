namespace PricingDashboard.Engine.Analysis.Comparison;

/// <summary>
/// Values from the highest down, as steps: each holds from its hour until the next. A last point closes the curve.
/// </summary>
public sealed record DurationCurve(double[] Hours, double[] Values)
{
    public static DurationCurve Of(IEnumerable<(double Hours, double Value)> periods)
    {
        var sorted = periods
            .Where(period => double.IsFinite(period.Value))
            .OrderByDescending(period => period.Value)
            .ToList();
        var hours = new double[sorted.Count == 0 ? 0 : sorted.Count + 1];
        for (var i = 1; i < hours.Length; i++)
        {
            hours[i] = hours[i - 1] + sorted[i - 1].Hours;
        }

        double[] values = [.. sorted.Concat(sorted.TakeLast(1)).Select(period => period.Value)];
        var kept = SeriesThinning.Keep([values]);
        return new([.. kept.Select(i => hours[i])], [.. kept.Select(i => values[i])]);
    }
}

using PricingDashboard.Engine.Results;

namespace PricingDashboard.Web.Components.Results;

/// <summary>One line of a <see cref="SeriesChart"/>: a value for each interval, NaN where there is none.</summary>
public sealed record SeriesLine(string Name, double[] Values, string Color, bool Dotted = false)
{
    /// <summary>A Plotly symbol: the values are marked with it and not joined.</summary>
    public string? Symbol { get; init; }

    public bool Dashed { get; init; }

    public static SeriesLine Of(
        string name,
        IEnumerable<IntervalSummary> run,
        Func<IntervalSummary, double?> value,
        int color,
        bool dotted = false
    ) =>
        new(name, [.. run.Select(interval => value(interval) ?? double.NaN)], Shared.Figure.SeriesColor(color), dotted);
}

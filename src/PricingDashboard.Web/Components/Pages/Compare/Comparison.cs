using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Results;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Compare;

/// <summary>Finished runs of one case, lettered from A. Differences are the last minus the first.</summary>
public sealed class Comparison(IReadOnlyList<RunReader> sides, MapGrid grid)
{
    public IReadOnlyList<RunReader> Sides => sides;
    public MapGrid Grid => grid;
    public IReadOnlyList<IntervalSummary> Intervals => sides[0].Summaries;
    public int Opening { get; } = Highlights.MostDifferent(sides[0].Summaries, sides[^1].Summaries);
    public bool HasAdder { get; } = sides.Any(side => side.Version.Parameters.Ordc is not null);

    /// <summary>Whether the LMPs agree throughout, so that only the adder can tell the maps apart.</summary>
    public bool HasSameLmps { get; } = sides[0].Summaries.Zip(sides[^1].Summaries, Highlights.LmpGap).All(gap => gap < 0.005);

    public IReadOnlyList<double?> MeanPrices { get; } = [.. sides.Select(side => Highlights.MeanLoadPrice(side.Summaries))];

    public IReadOnlyList<SeriesLine> Lambdas => field ??= Lines("lambda", interval => interval.SystemLambda);

    public IReadOnlyList<SeriesLine> Adders => field ??=
        [.. Lines("RTORPA", interval => interval.Adders?.Rtorpa), .. Lines("RTOFFPA", interval => interval.Adders?.Rtoffpa, dotted: true)];

    public static string Letter(int side) => ((char)('A' + side)).ToString();

    private List<SeriesLine> Lines(string name, Func<IntervalSummary, double?> value, bool dotted = false) =>
    [
        .. sides.Select((side, i) => SeriesLine.Of($"{Letter(i)} {name}", side.Summaries, value, i, dotted)).Where(line => line.Values.Any(double.IsFinite)),
    ];
}

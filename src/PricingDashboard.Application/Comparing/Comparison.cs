using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Compare;

/// <summary>
/// Finished runs, lettered from A. Buses, constraints and times are matched by name, never by position.
/// </summary>
public sealed class Comparison
{
    public const int MinSides = 2;
    public const int MaxSides = 4;

    private Comparison(RunReader[] sides, MapGrid[] grids, RunSettlement[] settlements)
    {
        Sides = sides;
        Grids = grids;
        Settlements = settlements;
        var byTime = Array.ConvertAll(sides, side => side.Summaries.ToDictionary(interval => interval.Time));
        var times = sides[0]
            .Summaries.Select(interval => interval.Time)
            .Where(time => byTime.All(side => side.ContainsKey(time)))
            .ToList();
        Aligned = Array.ConvertAll(byTime, side => times.ConvertAll(time => side[time]));
        Opening = Highlights.MostDifferent(Aligned[0], Aligned[^1]);
        HasSameLmps = Aligned.Skip(1).All(side => side.Zip(Aligned[0], Highlights.LmpGap).All(gap => gap < 0.005));
    }

    public IReadOnlyList<RunReader> Sides { get; }
    public IReadOnlyList<MapGrid> Grids { get; }
    public IReadOnlyList<RunSettlement> Settlements { get; }

    /// <summary>By side, the intervals whose start all sides have.</summary>
    public IReadOnlyList<IReadOnlyList<IntervalSummary>> Aligned { get; }

    public IReadOnlyList<IntervalSummary> Intervals => Aligned[0];
    public int Opening { get; }

    /// <summary>Whether the LMPs agree throughout, so that only the adder can tell the maps apart.</summary>
    public bool HasSameLmps { get; }

    /// <summary>
    /// Whether a side co-optimizes. Its LMPs hold the value of reserves, which another side's lack without the adder.
    /// </summary>
    public bool HasServices =>
        Sides.Any(side =>
            side.Market.Design.BuysServices && side.Summaries.Any(interval => interval.Services.Count > 0)
        );

    public bool ByCase => Sides.Any(side => side.Run.CaseId != Sides[0].Run.CaseId);
    public bool HasAdder => PriceAdders.Count > 0;

    /// <summary>Those that any side has.</summary>
    public IReadOnlyList<PriceAdder> PriceAdders =>
        field ??= PriceComponents.AddersOf(Sides.SelectMany(side => side.Summaries.Take(1)));

    public bool IsZonal => Sides.All(side => side.Market.Design.IsZonal);

    /// <summary>What the sides' markets call the price at a bus.</summary>
    public string PriceName => Naming.PriceName;

    /// <summary>What they call the price of power balance.</summary>
    public string LambdaName => Naming.LambdaName;

    /// <summary>The same within a sentence.</summary>
    public string LambdaWord => IsZonal ? "system MCPE" : "lambda";

    /// <summary>Such as "LMP + RTORPA".</summary>
    public string PriceWithAddersName => string.Join(" + ", PriceAdders.Select(adder => adder.Name).Prepend(PriceName));

    public IEnumerable<int> Positions => Enumerable.Range(0, Sides.Count);

    /// <summary>Null where every side has the same times.</summary>
    public string? TimeWarning =>
        Sides.All(side => side.Summaries.Count == Intervals.Count)
            ? null
            : $"The cases cover different times: they share {Intervals.Count} of "
                + $"{string.Join(" and ", Sides.Select(side => side.Summaries.Count))} intervals. "
                + "Totals are over each whole case; maps show only shared times.";

    /// <summary>Null where the current engine priced every side.</summary>
    public string? RevisionWarning
    {
        get
        {
            var older = Positions
                .Where(side => Sides[side].Run.IsOutdated)
                .Select(side => $"{Letter(side)} (revision {Sides[side].Run.EngineRevision})")
                .ToList();
            return older.Count == 0
                ? null
                : $"An older engine priced {string.Join(" and ", older)}. "
                    + "Price such a run again to compare by today's rules.";
        }
    }

    /// <summary>All that a reader must know before trusting the differences; null if there is nothing.</summary>
    public string? Warning =>
        (TimeWarning ?? RevisionWarning) is null ? null : $"{TimeWarning} {RevisionWarning}".Trim();

    public IReadOnlyList<SeriesLine> Lambdas => field ??= Lines(LambdaWord, interval => interval.SystemLambda);

    public IReadOnlyList<SeriesLine> Adders =>
        field ??= [
            .. PriceAdders.SelectMany(
                (adder, k) => Lines(adder.Name, adder.Of).Select(line => line with { Dashed = k > 0 })
            ),
            .. Lines("RTOFFPA", interval => interval.Adders?.Rtoffpa, dotted: true),
        ];

    private MarketDesign Naming => IsZonal ? MarketDesign.Zonal : MarketDesign.EnergyOnly;

    public static string Letter(int side) => ((char)('A' + side)).ToString();

    public static async Task<Comparison> OpenAsync(RunStore runs, IEnumerable<string> ids)
    {
        var sides = await Task.WhenAll(ids.Select(id => runs.OpenAsync(id)));
        var settling = Task.WhenAll(sides.Select(side => side.SettlementAsync()));
        return new(sides, await Task.WhenAll(sides.Select(side => MapGrid.OfAsync(side.Case))), await settling);
    }

    public string Name(int side) => ByCase ? Sides[side].Run.CaseName : Sides[side].Version.Name;

    /// <summary>The side that a letter names, from B on; else the last.</summary>
    public int Against(string? letter) =>
        Positions.Skip(1).FirstOrDefault(side => Letter(side) == letter?.ToUpperInvariant(), Sides.Count - 1);

    public IReadOnlyList<Headlines> HeadlinesAt(double gasPrice) =>
        [.. Sides.Select((side, i) => Headlines.Of(Settlements[i], side.Summaries, side.Market.Parameters, gasPrice))];

    /// <summary>
    /// The attribution from A to a side; null where the cases or options differ, or no parameter does. Null also for
    /// runs of an older engine, whose difference today's would not reproduce.
    /// </summary>
    public StudyRequest? AttributionTo(int against, double gasPrice) =>
        !ByCase
        && !Sides[0].Run.IsOutdated
        && !Sides[against].Run.IsOutdated
        && Sides[0].Run.Options == Sides[against].Run.Options
        && new Attribution(Sides[0].Version.Parameters, Sides[against].Version.Parameters)
            is { Groups.Count: > 0 } design
            ? new(Sides[0].Run.CaseId, Sides[0].Run.Options, design, gasPrice)
            : null;

    /// <param name="position">In <see cref="Intervals"/>.</param>
    /// <param name="against">The side from which A is subtracted.</param>
    /// <param name="adder">"on" or "off"; by default, on where only the adder differs or a side co-optimizes.</param>
    public async Task<ComparedInterval> IntervalAsync(int position, int against, string? adder)
    {
        var views = await Task.WhenAll(
            Sides.Select((side, i) => IntervalView.LoadAsync(side, Aligned[i][position].Index))
        );
        var withAdder = HasAdder && (adder is null ? HasSameLmps || HasServices : adder == "on");
        return await Task.Run(() => new ComparedInterval(this, position, views, against, withAdder));
    }

    /// <summary>A side's values by bus, in the order of A's buses.</summary>
    public double[] OnFirstGrid(int side, double[] values, double missing) =>
        Grids[side] == Grids[0]
            ? values
            : [.. Grids[0].Case.Buses.Select(bus => Grids[side].Find(bus.Id) is int found ? values[found] : missing)];

    private List<SeriesLine> Lines(string name, Func<IntervalSummary, double?> value, bool dotted = false) =>
        [
            .. Aligned
                .Select((side, i) => SeriesLine.Of($"{Letter(i)} {name}", side, value, i, dotted))
                .Where(line => line.Values.Any(double.IsFinite)),
        ];
}

using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Compare;

/// <summary>One interval on each side. Differences are the side compared against, minus A.</summary>
public sealed class ComparedInterval
{
    private readonly Comparison comparison;

    public ComparedInterval(
        Comparison comparison,
        int index,
        IReadOnlyList<IntervalView> sides,
        int against,
        bool withAdder
    )
    {
        this.comparison = comparison;
        Index = index;
        Sides = sides;
        Against = against;
        WithAdder = withAdder;
        Values = [.. sides.Select(side => withAdder ? side.Prices : side.Lmps)];
        Scale = PriceScale.Of(Values.SelectMany(values => values));
        Differences =
        [
            .. comparison
                .OnFirstGrid(against, Values[against], double.NaN)
                .Zip(Values[0], (other, first) => other - first),
        ];
        DifferenceScale = PriceScale.Of(Differences, centre: 0);
        Constraints = ComparedConstraint.Of(comparison, sides, against);

        // The difference is drawn on A's grid, where another case's branches have no place.
        Changed =
        [
            .. Constraints
                .Where(row => Math.Abs(row.Change) >= 0.005)
                .SelectMany(row => row.Sides[0].Concat(comparison.ByCase ? [] : row.Sides[against]))
                .OrderByDescending(row => row.Result.AtCap)
                .DistinctBy(row => row.Id),
        ];
    }

    /// <summary>A position in <see cref="Comparison.Intervals"/>.</summary>
    public int Index { get; }

    public IReadOnlyList<IntervalView> Sides { get; }
    public int Against { get; }
    public bool WithAdder { get; }
    public string Shown => WithAdder ? comparison.PriceWithAddersName : comparison.PriceName;

    /// <summary>By side, then by that side's bus.</summary>
    public IReadOnlyList<double[]> Values { get; }

    /// <summary>One for all sides.</summary>
    public PriceScale Scale { get; }

    /// <summary>By A's bus.</summary>
    public double[] Differences { get; }

    public PriceScale DifferenceScale { get; }

    /// <summary>The constraints to mark on the map of differences.</summary>
    public IReadOnlyList<ConstraintRow> Changed { get; }

    /// <summary>The largest change first.</summary>
    public IReadOnlyList<ComparedConstraint> Constraints { get; }

    public IReadOnlyList<ComparedBus> Buses =>
        field ??= [
            .. comparison
                .Grids.Distinct()
                .SelectMany(grid => grid.Case.Buses)
                .DistinctBy(bus => bus.Id)
                .Select(bus =>
                {
                    double[] prices =
                    [
                        .. comparison.Grids.Select(
                            (grid, side) => grid.Find(bus.Id) is int found ? Values[side][found] : double.NaN
                        ),
                    ];
                    return new ComparedBus(bus, prices, prices[Against] - prices[0]);
                })
                .OrderByDescending(row => Math.Round(Math.Abs(row.Change), 2)),
        ];

    public string Spread
    {
        get
        {
            var changes = Differences.Where(double.IsFinite).ToList();
            if (changes.Count == 0)
            {
                return "No bus is priced on both sides";
            }

            var low = Format.Change(changes.Min());
            var high = Format.Change(changes.Max());
            return low == high ? $"{low} {Format.PerMwh} at every bus" : $"{low} to {high} {Format.PerMwh}";
        }
    }

    /// <summary>The one of these rows that stands for a selected constraint: itself, or an equivalent.</summary>
    public string? Among(IReadOnlyList<ConstraintRow> rows, string? id) =>
        Constraints.FirstOrDefault(group => group.Has(id)) is { } selected
            ? rows.FirstOrDefault(row => selected.Has(row.Id))?.Id
            : null;
}

public sealed record ComparedBus(Bus Bus, IReadOnlyList<double> Prices, double Change);

using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Compare;

/// <summary>One interval under each version, side by side.</summary>
public sealed class ComparedInterval
{
    public ComparedInterval(IReadOnlyList<IntervalView> sides, bool withAdder)
    {
        (Sides, WithAdder) = (sides, withAdder);
        Values = [.. sides.Select(side => withAdder ? side.Prices : side.Lmps)];
        Scale = PriceScale.Of(Values.SelectMany(values => values));
        Differences = [.. Values[^1].Zip(Values[0], (last, first) => last - first)];
        DifferenceScale = PriceScale.Of(Differences, centre: 0);
        AnyBinding = [.. sides.SelectMany(side => side.Constraints).OrderByDescending(row => row.Result.AtCap).DistinctBy(row => row.Id)];
        var byId = sides.Select(side => side.Constraints.ToLookup(row => row.Id)).ToList();
        Constraints =
        [
            .. AnyBinding.Select(row => new ComparedConstraint(row, [.. byId.Select(side => side[row.Id].FirstOrDefault())]))
                .OrderByDescending(row => Math.Round(Math.Abs(row.Change), 2)).ThenByDescending(row => row.ShadowPrice(0)),
        ];
    }

    public IReadOnlyList<IntervalView> Sides { get; }
    public bool WithAdder { get; }
    public int Index => Sides[0].Summary.Index;

    /// <summary>By side, then by bus.</summary>
    public IReadOnlyList<double[]> Values { get; }

    /// <summary>One for all sides.</summary>
    public PriceScale Scale { get; }

    public double[] Differences { get; }
    public PriceScale DifferenceScale { get; }
    public IReadOnlyList<ConstraintRow> AnyBinding { get; }

    /// <summary>The largest change first.</summary>
    public IReadOnlyList<ComparedConstraint> Constraints { get; }

    public IReadOnlyList<ComparedBus> Buses => field ??=
    [
        .. Sides[0].Market.Case.Buses.Select((bus, i) => new ComparedBus(bus, [.. Values.Select(values => values[i])]))
            .OrderByDescending(row => Math.Round(Math.Abs(row.Change), 2)),
    ];
}

/// <summary>A constraint under each version: null where it does not bind, which is a shadow price of zero.</summary>
public sealed record ComparedConstraint(ConstraintRow Row, IReadOnlyList<ConstraintRow?> Sides)
{
    public double Change => ShadowPrice(Sides.Count - 1) - ShadowPrice(0);

    public double ShadowPrice(int side) => Sides[side]?.Result.ShadowPrice ?? 0;
}

public sealed record ComparedBus(Bus Bus, IReadOnlyList<double> Prices)
{
    public double Change => Prices[^1] - Prices[0];
}

using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Compare;

/// <summary>
/// A constraint and its equivalents. Each side's shadow prices are summed, per MW of the first member's flow.
/// </summary>
public sealed record ComparedConstraint(
    IReadOnlyList<ConstraintRow> Members,
    IReadOnlyList<IReadOnlyList<ConstraintRow>> Sides,
    IReadOnlyList<double> ShadowPrices,
    double Change
)
{
    public ConstraintRow Row => Members[0];

    public string Name => Members.Count == 1 ? Row.Label.Name : $"{Row.Label.Name} and {Members.Count - 1} equivalent";

    public string Listing => string.Join("; ", Members.Select(member => $"{member.Label.Name}, {member.Contingency}"));

    public static IReadOnlyList<ComparedConstraint> Of(
        Comparison comparison,
        IReadOnlyList<IntervalView> sides,
        int against
    )
    {
        var found = sides
            .SelectMany((view, side) => view.Constraints.Select(row => (Side: side, Row: row)))
            .DistinctBy(entry => entry.Row.Id)
            .ToList();
        var byId = sides.Select(view => view.Constraints.ToLookup(row => row.Id)).ToList();

        // Equivalence is a fact of the grid, which a version's cutoff must not blur.
        var exact = sides
            .Select(view =>
                Market.Create(
                    view.Market.Case,
                    view.Market.Parameters with
                    {
                        ShiftFactorCutoff = 0,
                    },
                    view.Market.Options,
                    view.Market.Revision
                )
            )
            .ToList();

        // Branches in series differ only at the empty buses between them, where nobody pays or is paid.
        var supplied = sides[0].Market.Case.Resources.Select(unit => unit.Bus).ToHashSet();
        int[] active =
        [
            .. sides[0]
                .Market.Timeline.Loads(sides[0].Summary.Index)
                .Index()
                .Where(bus => bus.Item != 0 || supplied.Contains(bus.Index))
                .Select(bus => bus.Index),
        ];
        double[] Factors((int Side, ConstraintRow Row) entry)
        {
            var factors = comparison.OnFirstGrid(
                entry.Side,
                exact[entry.Side].PricedShiftFactors(sides[entry.Side].Summary.Index, entry.Row.Result),
                0
            );

            // Another case's load moves the reference, which adds a constant.
            return Array.ConvertAll(active, bus => factors[bus] - (comparison.ByCase ? factors[active[0]] : 0));
        }

        return
        [
            .. EquivalentConstraints
                .Group(found.ConvertAll(Factors))
                .Select(group =>
                {
                    var members = group.Select(member => (found[member.Index].Row, member.Weight)).ToList();
                    var prices = byId.ConvertAll(side =>
                        members.Sum(member => member.Weight * side[member.Row.Id].Sum(row => row.Result.ShadowPrice))
                    );
                    return new ComparedConstraint(
                        members.ConvertAll(member => member.Row),
                        byId.ConvertAll(side => members.SelectMany(member => side[member.Row.Id]).ToList()),
                        prices,
                        prices[against] - prices[0]
                    );
                })
                .OrderByDescending(row => Math.Round(Math.Abs(row.Change), 2))
                .ThenByDescending(row => row.ShadowPrices[0]),
        ];
    }

    public bool Has(string? id) => Members.Any(member => member.Id == id);
}

using static PricingDashboard.Engine.Cases.CaseChanges;

namespace PricingDashboard.Engine.Cases;

/// <summary>Gives a branch or a listed constraint a shadow-price cap of its own.</summary>
internal static class CaseChangeCap
{
    public static (MarketCase, string) Apply(MarketCase source, CaseChange change)
    {
        if (change.Branch is null == change.Constraint is null)
        {
            throw new InputException("name either a branch or a constraint.");
        }

        var cap = Number(change.Price, "the cap (price)");
        if (cap <= 0)
        {
            throw new InputException("the cap (price) must be above zero.");
        }

        return change.Branch is null ? OfConstraint(source, change, cap) : OfBranch(source, change, cap);
    }

    private static (MarketCase, string) OfBranch(MarketCase source, CaseChange change, double cap)
    {
        var position = Find(source.Branches, branch => branch.Id, change.Branch, "branch");
        var old = source.Branches[position];
        var changed = source with { Branches = Replace(source.Branches, position, old with { Cap = cap }) };
        return (changed, Describe($"branch {Named(old.Id, old.Name)}", cap, old.Cap));
    }

    private static (MarketCase, string) OfConstraint(MarketCase source, CaseChange change, double cap)
    {
        var position = Find(source.Constraints, listed => listed.Id, change.Constraint, "listed constraint");
        var old = source.Constraints[position];
        var changed = source with { Constraints = Replace(source.Constraints, position, old with { Cap = cap }) };
        return (changed, Describe($"constraint {old.Id}", cap, old.Cap));
    }

    private static string Describe(string element, double cap, double? old) =>
        $"Cap {element} at {cap:#,0.##} $/MW (was {(old is null ? "the version's" : $"{old:#,0.##} $/MW")})";
}

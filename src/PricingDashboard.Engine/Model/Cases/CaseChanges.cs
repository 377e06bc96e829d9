using static PricingDashboard.Engine.Cases.CaseChangeKind;

namespace PricingDashboard.Engine.Cases;

/// <summary>
/// Applies what-if changes. No element is added or removed, so a changed case lines up with its parent by position.
/// </summary>
public static class CaseChanges
{
    private const double Largest = 1e7;

    /// <summary>In order: each change acts on the result of those before it.</summary>
    /// <exception cref="InputException">A change does not fit the case.</exception>
    public static ChangedCase Apply(MarketCase source, IReadOnlyList<CaseChange> changes)
    {
        var descriptions = new List<string>();
        foreach (var (i, change) in changes.Index())
        {
            try
            {
                CheckMembers(change);
                (source, var description) = change.Kind switch
                {
                    ScaleLoad or AddLoad => CaseChangeLoad.Apply(source, change),
                    BranchOut or BranchLimit => ChangeBranch(source, change),
                    ConstraintLimit => ChangeConstraint(source, change),
                    ShadowPriceCap => CaseChangeCap.Apply(source, change),
                    _ => CaseChangeResource.Apply(source, change),
                };
                descriptions.Add(description);
            }
            catch (InputException refusal)
            {
                throw new InputException(new InputProblem(refusal.Message) { Column = $"change {i + 1}" });
            }
        }

        return new(
            source,
            descriptions,
            [.. changes.SelectMany(change => CaseChangeResource.Doubts(source, change)).Distinct()]
        );
    }

    internal static int Find<T>(IReadOnlyList<T> items, Func<T, string> idOf, string? id, string kind) =>
        items.Index().Where(item => idOf(item.Item) == id).Select(item => (int?)item.Index).FirstOrDefault()
        ?? throw new InputException(id is null ? $"name the {kind}." : $"the case has no {kind} '{id}'.");

    internal static double Number(double? value, string name) =>
        value switch
        {
            null => throw new InputException($"{name} is needed."),
            >= -Largest and <= Largest => value.Value,
            _ => throw new InputException($"{name} must lie within ±{Largest:#,0}, not {value}."),
        };

    internal static double Factor(CaseChange change)
    {
        var factor = Number(change.Factor, "factor");
        return factor >= 0 ? factor : throw new InputException($"factor cannot be negative, as {change.Factor} is.");
    }

    internal static T[] Replace<T>(IReadOnlyList<T> items, int position, T item) =>
        [.. items.Select((old, i) => i == position ? item : old)];

    internal static string Named(string id, string? name) => name is null || name == id ? id : $"{id} ({name})";

    private static void CheckMembers(CaseChange change)
    {
        string[] takes = change.Kind switch
        {
            ScaleLoad => ["area", "zone", "bus", "factor"],
            AddLoad => ["area", "zone", "bus", "mw"],
            BranchOut => ["branch"],
            ResourceOut => ["resource"],
            BranchLimit => ["branch", "mw", "emergencyMw"],
            ConstraintLimit => ["constraint", "mw"],
            ShiftOffer => ["resource", "price"],
            ScaleOffer => ["resource", "factor"],
            ReplaceOffer => ["resource", "points"],
            ShadowPriceCap => ["branch", "constraint", "price"],
            _ => throw new InputException($"{change.Kind} is not a kind of change."),
        };
        (string Name, object? Value)[] members =
        [
            ("area", change.Area),
            ("zone", change.Zone),
            ("bus", change.Bus),
            ("branch", change.Branch),
            ("constraint", change.Constraint),
            ("resource", change.Resource),
            ("factor", change.Factor),
            ("mw", change.Mw),
            ("emergencyMw", change.EmergencyMw),
            ("price", change.Price),
            ("points", change.Points),
        ];
        if (
            members.FirstOrDefault(member => member.Value is not null && !takes.Contains(member.Name)).Name is { } stray
        )
        {
            throw new InputException($"this kind of change takes {string.Join(", ", takes)}, not {stray}.");
        }
    }

    private static (MarketCase, string) ChangeBranch(MarketCase source, CaseChange change)
    {
        var position = Find(source.Branches, branch => branch.Id, change.Branch, "branch");
        var old = source.Branches[position];
        var name = Named(old.Id, old.Name);
        if (!old.InService)
        {
            throw new InputException($"branch {name} is already out of service.");
        }

        var changed = change.Kind == BranchOut ? old with { InService = false } : Rerate(old, change);
        return (
            source with
            {
                Branches = Replace(source.Branches, position, changed),
            },
            change.Kind == BranchOut
                ? $"Take branch {name} out"
                : $"Rate branch {name} at {Ratings(changed)} (was {Ratings(old)})"
        );
    }

    private static Branch Rerate(Branch old, CaseChange change)
    {
        var normal = change is { Mw: null, EmergencyMw: not null }
            ? old.NormalMw
            : Rating(change.Mw, "the normal rating (mw)");
        var emergency =
            change.EmergencyMw is not null ? Rating(change.EmergencyMw, "the emergency rating (emergencyMw)")
            : old.NormalMw > 0 ? old.EmergencyMw * normal / old.NormalMw
            : null;
        return old with { NormalMw = normal, EmergencyMw = emergency };
    }

    // In a case's tables a rating of zero means unlimited, which nobody who types it here intends.
    private static double Rating(double? mw, string name)
    {
        var rating = Number(mw, name);
        return rating > 0
            ? rating
            : throw new InputException($"{name} must be above zero. To stop the flow, take the branch out.");
    }

    private static string Ratings(Branch branch) =>
        $"{Rated(branch.NormalMw)} normal, {Rated(branch.EmergencyMw ?? branch.NormalMw)} emergency";

    private static string Rated(double? mw) => mw is null ? "unlimited" : $"{mw:#,0.###} MW";

    private static (MarketCase, string) ChangeConstraint(MarketCase source, CaseChange change)
    {
        var position = Find(source.Constraints, listed => listed.Id, change.Constraint, "listed constraint");
        var old = source.Constraints[position];
        var limit = Number(change.Mw, "the limit (mw)");
        return (
            source with
            {
                Constraints = Replace(source.Constraints, position, old with { LimitMw = limit }),
            },
            $"Limit constraint {old.Id} to {Rated(limit)} (was {Rated(old.LimitMw)})"
        );
    }
}

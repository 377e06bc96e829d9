using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The contingencies, constraints, shift_factors and interfaces tables.</summary>
internal static class ConstraintRows
{
    public static void ReadContingencies(Table table, CaseDraft draft)
    {
        var id = table["contingency"];
        var branch = table["branch"];
        var resource = table["resource"];
        var name = table["name"];
        var rows = new List<Outage>();
        while (table.Next())
        {
            var key = id.Required().Text();
            var lost = draft.Branches.Refer(branch.RequiredIf(resource.IsBlank));
            var unit = draft.Resources.Refer(resource);
            if (key is not null)
            {
                rows.Add(new(key, lost, unit, name.Text(), table.Place));
            }
        }

        AddContingencies(rows, draft);
    }

    /// <summary>Rows with one id are lost together, and replace an earlier file's contingency of that id.</summary>
    public static void AddContingencies(IEnumerable<Outage> rows, CaseDraft draft)
    {
        foreach (var group in rows.GroupBy(row => row.Id, StringComparer.OrdinalIgnoreCase))
        {
            var contingency = new Contingency(group.Key, [.. group.Select(row => row.Branch).OfType<int>().Distinct()])
            {
                Resources = [.. group.Select(row => row.Resource).OfType<int>().Distinct()],
                Name = string.Join(" + ", group.Select(row => row.Name).OfType<string>().Distinct())
                    is { Length: > 0 } name
                    ? name
                    : null,
            };
            if (draft.Contingencies.Find(group.Key) is { } known)
            {
                var earlier = draft.Contingencies.Places[known];
                draft.Problems.Warn(
                    group.First().Place,
                    $"Contingency {Problems.Quote(group.Key)} replaces the one in {earlier}."
                );
                draft.Contingencies[known] = contingency;
            }
            else
            {
                draft.Contingencies.Add(group.Key, contingency, group.First().Place);
            }
        }
    }

    public static void ReadConstraints(Table table, CaseDraft draft)
    {
        var id = table["constraint"];
        var read = GridTables.Constraints.Reader(table, draft);
        while (table.Next())
        {
            if (draft.Constraints.Define(id, table.Place, key => new ListedConstraint(key, 0)) is var (c, isNew))
            {
                draft.Constraints[c] = read(draft.Constraints[c], isNew);
            }
        }
    }

    public static void ReadShiftFactors(Table table, CaseDraft draft)
    {
        var bus = table["bus"];
        var factor = table["shift_factor"];
        foreach (
            var (c, terms) in ReadTerms(table, draft, bus, () =>
                (ImpliedBuses.Refer(draft, bus.Required(), table), factor.Required().Number())
            )
        )
        {
            var kept = draft.Constraints[c].ShiftFactors.Where(old => !terms.ContainsKey(old.Bus));
            draft.Constraints[c] = draft.Constraints[c] with
            {
                ShiftFactors = [.. kept, .. terms.Select(t => new BusShiftFactor(t.Key, t.Value))],
            };
        }
    }

    public static void ReadInterfaces(Table table, CaseDraft draft)
    {
        var branch = table["branch"];
        var weight = table["weight"];
        foreach (
            var (c, terms) in ReadTerms(table, draft, branch, () =>
                (draft.Branches.Refer(branch.Required()), weight.Number() ?? 1)
            )
        )
        {
            var kept = draft.Constraints[c].Interface.Where(old => !terms.ContainsKey(old.Branch));
            draft.Constraints[c] = draft.Constraints[c] with
            {
                Interface = [.. kept, .. terms.Select(t => new InterfaceBranch(t.Key, t.Value))],
            };
        }
    }

    /// <summary>By constraint, the weight of each bus or branch.</summary>
    private static Dictionary<int, Dictionary<int, double>> ReadTerms(
        Table table,
        CaseDraft draft,
        Field element,
        Func<(int?, double?)> read
    )
    {
        var id = table["constraint"];
        var terms = new Dictionary<int, Dictionary<int, double>>();
        while (table.Next())
        {
            if ((draft.Constraints.Refer(id.Required()), read()) is (int c, (int position, double value)))
            {
                var own = terms.TryGetValue(c, out var found) ? found : terms[c] = [];
                if (!own.TryAdd(position, value))
                {
                    element.Refuse(
                        "is a duplicate: "
                            + $"an earlier row gives it for constraint {Problems.Quote(draft.Constraints[c].Id)}"
                    );
                }
            }
        }

        return terms;
    }

    internal readonly record struct Outage(string Id, int? Branch, int? Resource, string? Name, Place Place);
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>
/// The buses of a case without a buses table. They are the ends of its branches or, where it has none, the buses of its
/// resources and loads. Every other mention must match one, so that a misspelling is caught.
/// </summary>
internal sealed class ImpliedBuses(CaseDraft draft)
{
    private readonly HashSet<int> namedOnce = [];

    public static int? Refer(CaseDraft draft, Field cell, Table table) =>
        draft.ImpliedBuses is { } implied ? implied.Refer(cell, table) : draft.Buses.Refer(cell);

    public void Report()
    {
        var problems = draft.Problems;
        foreach (var bus in draft.Branches.Count > 0 ? namedOnce : [])
        {
            var id = Problems.Quote(draft.Buses[bus].Id);
            problems.Error(
                draft.Buses.Places[bus],
                $"No other row names bus {id}, so it may be misspelt. Correct it, or add a buses table."
            );
        }

        var source = draft.Branches.Count > 0 ? "the ends of its branches" : "its resources and loads";
        var buses = Problems.List([.. draft.Buses.Items.Select(bus => bus.Id)]);
        problems.Warn(default, $"The case has no buses table, so its buses were taken from {source}: {buses}.");

        var factored = draft
            .Constraints.Items.SelectMany(constraint => constraint.ShiftFactors)
            .Select(factor => factor.Bus)
            .ToHashSet();
        var unfactored = Enumerable.Range(0, draft.Buses.Count).Where(bus => !factored.Contains(bus));
        foreach (var bus in draft.Branches.Count == 0 && factored.Count > 0 ? unfactored : [])
        {
            var id = Problems.Quote(draft.Buses[bus].Id);
            problems.Warn(
                draft.Buses.Places[bus],
                $"Bus {id} has no shift factor, so it loads no constraint. Check its spelling."
            );
        }
    }

    private int? Refer(Field cell, Table table)
    {
        var mayAdd =
            table.Schema == CaseTables.Branches
            || table.Schema == GridTables.DcLines.Schema
            || (
                draft.Branches.Count == 0
                && (
                    table.Schema == CaseTables.Resources
                    || table.Schema == CaseTables.Portfolios
                    || table.Schema == CaseTables.Loads
                )
            );
        if (mayAdd && cell.Text() is { } id && draft.Buses.Find(id) is null)
        {
            namedOnce.Add(draft.Buses.Count);
            return draft.Buses.Add(id, new Bus(id), table.Place);
        }

        var bus = draft.Buses.Refer(cell);
        namedOnce.Remove(bus ?? -1);
        return bus;
    }
}

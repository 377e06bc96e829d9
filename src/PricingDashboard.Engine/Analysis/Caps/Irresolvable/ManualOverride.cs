using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>A spell in which operators overrode SCED to hold a branch or listed constraint.</summary>
/// <param name="Constraint">Its id or name.</param>
/// <param name="From">The intervals that start at or after this count.</param>
/// <param name="To">Those that start at or after this do not.</param>
public sealed record ManualOverride(string Constraint, DateTimeOffset From, DateTimeOffset To);

/// <summary>An override with the contingency and direction that its element most often has in the run.</summary>
internal sealed record PlacedOverride(ManualOverride Spell, ConstraintResult Result)
{
    /// <exception cref="InputException">An override is outside the run, or its element never binds.</exception>
    public static async Task<List<PlacedOverride>> OfAsync(
        Market market,
        Func<IAsyncEnumerable<IntervalResult>> intervals,
        IReadOnlyList<ManualOverride> spells
    )
    {
        var seen = new Dictionary<ConstraintKey, (ConstraintResult First, int Count)>();
        await foreach (var result in spells.Count > 0 ? intervals() : AsyncEnumerable.Empty<IntervalResult>())
        {
            foreach (var constraint in result.Detail.Prices.Constraints)
            {
                var known = seen.GetValueOrDefault(constraint.Key, (First: constraint, Count: 0));
                seen[constraint.Key] = known with { Count = known.Count + 1 };
            }
        }

        var mostOften = seen.Values.OrderByDescending(entry => entry.Count).Select(entry => entry.First).ToList();
        return [.. spells.Select(Place)];

        PlacedOverride Place(ManualOverride spell)
        {
            if (mostOften.Find(each => IsCalled(market.Describe(each.Key), spell.Constraint)) is not { } result)
            {
                throw Refusal($"no branch or constraint '{spell.Constraint}' binds in this run.");
            }

            if (spell.To <= spell.From)
            {
                throw Refusal($"the override of '{spell.Constraint}' does not end after it starts.");
            }

            var placed = new PlacedOverride(spell, result);
            return market.Timeline.Times.Any(placed.Covers)
                ? placed
                : throw Refusal($"no interval starts within the override from {CentralTime.Label(spell.From)}.");
        }
    }

    public bool Covers(DateTimeOffset start) => start >= Spell.From && start < Spell.To;

    private static bool IsCalled(ConstraintLabel label, string name) =>
        name.Equals(label.Id, StringComparison.OrdinalIgnoreCase)
        || name.Equals(label.Name, StringComparison.OrdinalIgnoreCase);

    private static InputException Refusal(string cause) => new(new InputProblem(cause) { Column = "overridden" });
}

using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>A store's columns and rows in one hour of a day.</summary>
/// <param name="Provider">The store.</param>
/// <param name="Energy">Its limits in this hour.</param>
/// <param name="Charge">The column of the MW that it takes.</param>
/// <param name="Discharge">The column of the MW that it gives.</param>
/// <param name="Held">The column of its energy at the hour's end.</param>
internal sealed record StoreHour(Provider Provider, StoredEnergy Energy, int Charge, int Discharge, int Held)
{
    /// <summary>No schedule takes its energy outside these by the hour's end.</summary>
    public required (double Least, double Most) Reach { get; init; }

    /// <summary>The row that splits its output into charging and discharging.</summary>
    public required int Split { get; init; }

    /// <summary>The row that joins it to the hour before.</summary>
    public required int Balance { get; init; }

    /// <summary>The column of each offer's award, by position in the hour's offers.</summary>
    public required Dictionary<int, int> Awards { get; init; }

    /// <summary>The MWh of energy that each award ties up.</summary>
    public required Term[] Upward { get; init; }

    /// <summary>The rows in which awards tie up energy or space, each with their terms.</summary>
    public List<(int Row, Term[] Terms)> Reserved { get; } = [];

    public bool Burns(double[] values) =>
        Energy.Efficiency < 1 && Math.Min(values[Charge], values[Discharge]) > Tolerances.Primal;

    public ScheduledStore Read(double[] values)
    {
        var limits = Provider.Unit.Limits;
        var mw = Math.Clamp(Rounded(values[Discharge] - values[Charge]), Math.Min(0, limits.Ldl), limits.Hdl);
        var end = Math.Clamp(Rounded(values[Held]), Reach.Least, Reach.Most);
        return new(Provider.Resource, mw, end + values[Discharge] - (Energy.Efficiency * values[Charge]), end)
        {
            AwardMw = Awards.ToDictionary(award => award.Key, award => Tolerances.Snap(values[award.Value])),
        };
    }

    public StoreValue ReadValue(double[] duals)
    {
        return new(-duals[Balance], Awards.ToDictionary(award => award.Key, award => TiedUp(award.Value)));

        double TiedUp(int column) =>
            Reserved.Sum(limit =>
                limit.Terms.Where(term => term.Column == column).Sum(term => -duals[limit.Row] * term.Coefficient)
            );
    }

    /// <summary>Without a solver's rounding, and without a negative zero.</summary>
    private static double Rounded(double value) => Math.Round(value, 10) + 0.0;
}

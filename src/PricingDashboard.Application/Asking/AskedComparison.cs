using PricingDashboard.Engine;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Pages.Compare;

namespace PricingDashboard.Application;

/// <summary>A comparison of named runs, the side from which A is subtracted, and the gas price in $/MMBtu.</summary>
public sealed record AskedComparison(Comparison Comparison, int Against, double Gas)
{
    /// <param name="store">Holds the runs.</param>
    /// <param name="runs">Their ids, with commas between.</param>
    /// <param name="against">A side's letter; by default the last.</param>
    /// <param name="gasPrice">Blank for the default.</param>
    /// <exception cref="InputException">A field cannot be read.</exception>
    /// <exception cref="NotFoundException">There is no such run.</exception>
    /// <exception cref="RunStatusException">A run is not done.</exception>
    public static async Task<AskedComparison> OpenAsync(RunStore store, string? runs, string? against, string? gasPrice)
    {
        var ids = (runs ?? "").Split(',', StringSplitOptions.TrimEntries);
        if (ids.Length is < Comparison.MinSides or > Comparison.MaxSides)
        {
            throw Refusal(nameof(runs), "give two to four ids of runs, with commas between.");
        }

        foreach (var id in ids)
        {
            var run = await store.GetAsync(id);
            if (run.Status != RunStatus.Done)
            {
                throw new RunStatusException(run, $"Run '{id}' cannot be compared");
            }
        }

        var comparison = await Comparison.OpenAsync(store, ids);
        var side = comparison.Against(against);
        var gas = GasPrice.OrDefault(gasPrice, comparison.Sides[0].Case);
        return
            string.IsNullOrEmpty(against) || Comparison.Letter(side).Equals(against, StringComparison.OrdinalIgnoreCase)
            ? new(comparison, side, gas)
            : throw Refusal(nameof(against), $"'{against}' is not the letter of a side after A.");
    }

    private static InputException Refusal(string name, string cause) => new(new InputProblem(cause) { Column = name });
}

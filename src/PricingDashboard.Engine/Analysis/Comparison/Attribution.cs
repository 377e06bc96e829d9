using System.Numerics;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Analysis.Comparison;

/// <param name="Group">One of <see cref="ParameterGroups"/>.</param>
/// <param name="Share">Its Shapley value: its effect averaged over every order of the changes.</param>
/// <param name="First">Its effect if it changes before every other group.</param>
/// <param name="Last">Its effect if it changes after them.</param>
public sealed record AttributedPart(string Group, double Share, double First, double Last);

/// <summary>Splits the difference between two versions over the groups of parameters that changed.</summary>
public sealed class Attribution(MarketParameters from, MarketParameters to) : StudyDesign
{
    public const string Method =
        "Shapley values: "
        + "the case is priced under every mix of the groups that changed, and each group gets its mean effect "
        + "over all orders of change. So the parts sum to the whole, and order does not matter. "
        + "Mixes that differ only in the ORDC share a dispatch.";

    public IReadOnlyList<string> Groups { get; } = ParameterDiff.Groups(from, to);

    public override string Name => "attribution";

    /// <summary>Every coalition: bit g of its position says whether group g has changed.</summary>
    public override IReadOnlyList<MarketParameters> Variants =>
        field ??= [
            .. Enumerable
                .Range(0, 1 << Groups.Count)
                .Select(mix => ParameterDiff.Take(from, to, [.. Groups.Where((_, g) => (mix & (1 << g)) != 0)])),
        ];

    public override int DispatchCount => 1 << SharedDispatch.Groups(from, to).Count;

    /// <summary>From a figure's value under each of <see cref="Variants"/>.</summary>
    public IReadOnlyList<AttributedPart> Split(IReadOnlyList<double> values)
    {
        var count = Groups.Count;
        var all = values.Count - 1;
        double Effect(int g, int others) => values[others | (1 << g)] - values[others];

        // Each number of groups that come before is as likely, and so is each coalition of that size.
        double Share(int g) =>
            Enumerable
                .Range(0, values.Count)
                .Where(others => (others & (1 << g)) == 0)
                .GroupBy(others => BitOperations.PopCount((uint)others))
                .Sum(size => size.Average(others => Effect(g, others))) / count;
        return
        [
            .. Groups.Select(
                (group, g) => new AttributedPart(group, Share(g), Effect(g, 0), Effect(g, all ^ (1 << g)))
            ),
        ];
    }
}

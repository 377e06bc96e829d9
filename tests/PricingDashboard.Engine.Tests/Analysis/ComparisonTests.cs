using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Tests.Analysis;

public class ComparisonTests
{
    private static readonly MarketParameters Rules = BuiltInVersions.Ordc2015.Parameters;

    [Fact]
    public void Shapley_values_are_those_of_the_glove_game()
    {
        var design = new Attribution(
            Rules,
            Rules with
            {
                OfferCap = 100,
                Ordc = Rules.Ordc! with { Voll = 1, MinimumContingencyMw = 1 },
            }
        );

        // The figure moves by 6 once the first group and either other have changed: the first is decisive in four
        // orders of six.
        var parts = design.Split([10, 10, 10, 16, 10, 16, 10, 16]);

        Assert.Equal(
            [(4.0, 0.0, 6.0), (1, 0, 0), (1, 0, 0)],
            parts.Select(part => (part.Share, part.First, part.Last))
        );
        Assert.Equal((8, 2), (design.Variants.Count, design.DispatchCount));
    }

    [Fact]
    public void The_mixes_lead_from_any_built_in_version_to_any_other()
    {
        MarketParameters[] all = [Rules, BuiltInVersions.Nodal2010.Parameters, BuiltInVersions.Ordc2023.Parameters];
        foreach (var (from, to) in all.SelectMany(from => all.Select(to => (from, to))))
        {
            var variants = new Attribution(from, to).Variants;
            Assert.Empty(ParameterDiff.Between(variants[0], from));
            Assert.Empty(ParameterDiff.Between(variants[^1], to));
        }
    }

    [Fact]
    public void Proportional_shift_factors_are_equivalent_and_opposite_ones_are_not()
    {
        var groups = EquivalentConstraints.Group([
            [0.5, -0.25, 0],
            [0.5, 0.25, 0],
            [0.25, -0.125, 0],
            [-0.5, 0.25, 0],
        ]);

        Assert.Equal([new(0, 1), new(2, 0.5)], groups[0]);
        Assert.Equal(3, groups.Count);
    }

    [Fact]
    public void A_duration_curve_weighs_by_time_and_skips_periods_without_a_price()
    {
        var curve = DurationCurve.Of([(2, 20), (0.25, 900), (1, double.NaN), (1, -5)]);

        Assert.Equal([0, 0.25, 2.25, 3.25], curve.Hours);
        Assert.Equal([900, 20, -5, -5], curve.Values);
    }

    [Theory]
    [InlineData("ordc.voll", 1, 2, 1, "2 to 101")]
    [InlineData("ordc.voll", 1, 1, 3, "must differ")]
    [InlineData("ordc.delta", 0, 4, 5, "4 is out of range")]
    [InlineData("ordc.floors.highPrice", 0, 2, 3, "not a numeric parameter")]
    public void A_bad_sweep_is_refused(string key, double from, double to, int steps, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => new ParameterSweep(Rules, key, from, to, steps)).Message
        );
}

using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Tests.Analysis;

public class AdderTrackingTests
{
    [Fact]
    public void Errors_are_measured_with_and_without_the_adder()
    {
        var errors = new AdderTracking(Lmp: [20, 30, 40], WithAdder: [20, 30, 140], CoOptimized: [23, 30, 131]).Errors;

        // With the adder they are -3, 0 and 9; without, -3, 0 and -91. Only the last interval is scarce.
        Assert.Equal(
            [(true, 3, 2, 9), (false, 3, -94.0 / 3, 91), (true, 1, 9, 9), (false, 1, -91, 91)],
            errors.Select(row => (row.WithAdder, row.Errors.Count, row.Errors.Mean, row.Errors.Largest))
        );
        Assert.Equal(Math.Sqrt(30), errors[0].Errors.RootMeanSquare, 9);
    }

    [Fact]
    public void Attribution_swaps_the_ordc_for_co_optimization_in_one_step()
    {
        var ordc = BuiltInVersions.Ordc2023.Parameters;
        var joint = BuiltInVersions.Rtc2025.Parameters;

        foreach (var design in new Attribution[] { new(ordc, joint), new(joint, ordc) })
        {
            Assert.Contains(ParameterGroups.CoOptimization, design.Groups);
            Assert.All(design.Variants, mix => Assert.NotEqual(mix.Ordc is null, mix.CoOptimization is null));
        }
    }
}

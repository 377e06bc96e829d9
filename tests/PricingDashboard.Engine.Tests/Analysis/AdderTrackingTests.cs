using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Tests.CoOptimization;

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
    public void The_gap_is_split_into_the_curve_the_reserves_and_the_dispatch()
    {
        // The aggregate curve is 961.54 at 5,000 MW and 317.78 at 6,000.
        var ordc = new IntervalSummary
        {
            Index = 0,
            Time = default,
            Minutes = 60,
            SystemLambda = 100,
            LoadWeightedLmp = 100,
            LoadMw = 1,
            Adders = new(4000, 1000, 1500, 0) { Rtordpa = 7 },
        };
        var joint = ordc with
        {
            SystemLambda = 380,
            LoadWeightedLmp = 382,
            Adders = null,
            Services = [new(AncillaryService.Rrs, 0, 6000, 0), new(AncillaryService.RegDown, 0, 400, 0)],
        };
        var market = Market.Create(Grids.TwoBus.Planning(AncillaryService.Rrs, 2300), ServiceCases.Rtc2025);

        var gap = DesignGap.Of([ordc], [joint], market)!;

        Assert.Equal((1607, 382), (gap.WithOrdc, gap.CoOptimized));
        Grids.AssertNear(
            [961.54 - 1500, 317.78 - 961.54, 380 - 417.78, -7, 2],
            gap.Parts.Select(part => part.Value),
            0.02
        );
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

using PricingDashboard.Engine.CoOptimization;
using static PricingDashboard.Engine.Tests.CoOptimization.ServiceCases;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.CoOptimization;

public class AggregateOrdcTests
{
    private static readonly AggregateOrdc Curve = new(Rtc2025.CoOptimization!);

    [Fact]
    public void T8_the_curve_runs_from_3000_to_10702_MW()
    {
        Assert.Equal(7703, Curve.Slices.Count);
        AssertNear(
            [3355.43, 2077.82, 961.54, 317.78, 72.82],
            Enumerable.Range(0, 5).Select(k => Curve.Slices[1000 * k]),
            0.005
        );
    }

    [Theory]
    [InlineData(400, 2300, 1500, 360, 2070, 450, 120)]
    [InlineData(500, 3000, 1500, 450, 2500, 40, 10)]
    [InlineData(400, 2700, 2000, 360, 2230, 400, 10)]
    public void The_first_3000_MW_are_split_as_published(
        double regUp,
        double rrs,
        double ecrs,
        double a,
        double b,
        double c,
        double d
    )
    {
        var curves = Curve.Split([regUp, 300, rrs, ecrs, 2500]);

        AssertNear([a, 300, b, c, d], curves.Select(curve => curve.Blocks[0].Mw));
        AssertNear([9052, 5000, 7051, 5050, 5000], curves.Select(curve => curve.Blocks[0].Price));
    }

    [Fact]
    public void The_rest_fills_each_plan_and_non_spin_takes_what_is_left()
    {
        var curves = Curve.Split([400, 300, 2300, 1500, 2500]);

        AssertNear([400, 300, 2300, 1500, 3000 + 7703 - 400 - 2300 - 1500], curves.Select(curve => curve.TotalMw));
        Assert.Equal(3355.43, curves[0].PriceAt(361), 0.005);
        Assert.InRange(curves[0].PriceAt(400), 250, 251);
        Assert.InRange(curves[2].PriceAt(2300), 100, 101);
        Assert.Equal(
            [Curve.Slices[2], Curve.Slices[3], Curve.Slices[4]],
            [curves[3].PriceAt(451), curves[4].PriceAt(121), curves[3].PriceAt(452)]
        );
    }

    [Fact]
    public void Within_its_plan_no_curve_is_below_the_floor()
    {
        var nonSpin = Curve.Split([400, 300, 2300, 1500, 5000])[4];

        Assert.Equal(15, nonSpin.PriceAt(5000));
        Assert.Equal(Curve.PriceAt(400 + 2300 + 1500 + 5000), nonSpin.PriceAt(5001));
    }

    [Fact]
    public void A_scaled_curve_keeps_its_prices() =>
        AssertNear(
            Curve.Split([400, 300, 2300, 1500, 2500])[3].Blocks.Select(b => b.Price),
            Curve.Split([4, 3, 23, 15, 25], 0.01)[3].Blocks.Select(b => b.Price)
        );
}

using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Formats.Tests.Samples;

/// <summary>The expected values are the hand calculation in docs/samples.md.</summary>
public class FiveBusSampleTests
{
    [Theory]
    [InlineData("ordc-2015", 0, 20, 0, new double[] { 300, 0, 0 }, new double[] { 20, 20, 20, 20, 20 })]
    [InlineData("ordc-2015", 1, 20, 0, new double[] { 400, 0, 0 }, new double[] { 20, 20, 20, 20, 20 })]
    [InlineData("ordc-2015", 2, 41.875, 43.75, new double[] { 425, 0, 75 }, new[] { 20, 11.25, 46.25, 37.5, 28.75 })]
    [InlineData("ordc-2015", 3, 57.5, 75, new double[] { 400, 0, 200 }, new double[] { 20, 5, 65, 50, 35 })]
    [InlineData("ordc-2015", 4, 70, 100, new double[] { 400, 50, 250 }, new double[] { 20, 0, 80, 60, 40 })]
    [InlineData(
        "ordc-2015",
        5,
        2520,
        5000,
        new double[] { 450, 100, 250 },
        new double[] { 20, -980, 3020, 2020, 1020 }
    )]
    [InlineData(
        "max-sp-proposal",
        5,
        2860,
        5680,
        new double[] { 500, 100, 250 },
        new double[] { 20, -1116, 3428, 2292, 1156 }
    )]
    public void Prices_equal_the_hand_calculation(
        string version,
        int interval,
        double lambda,
        double shadowPrice,
        double[] basePoints,
        double[] lmps
    )
    {
        var market = SampleFolder.Market("five-bus", BuiltInVersions.Find(version)!);

        var result = market.Price().ElementAt(interval);

        Assert.Equal(lambda, result.Summary.SystemLambda, 0.001);
        Assert.Equal(shadowPrice, result.Detail.Prices.Constraints.Sum(constraint => constraint.ShadowPrice), 0.001);
        Assert.All(result.Detail.Prices.Constraints, constraint =>
            Assert.Equal("BC", market.Describe(constraint.Key).BranchId)
        );
        Assert.Equal(basePoints, result.Detail.BasePointMw, Close);
        Assert.Equal(lmps, market.Lmps(result), Close);
    }

    private static bool Close(double expected, double actual) => Math.Abs(expected - actual) < 0.001;
}

using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Tests.Analysis;

public class PresentationTests
{
    [Fact]
    public void Ten_dollars_still_show_beside_an_outlier_of_thousands()
    {
        var scale = PriceScale.Of([-3470, 18, 19, 20, 21, 22, 30, double.NaN]);

        Assert.Equal(0, scale.Position(20));
        Assert.Equal(-1, scale.Position(-3470), 12);
        Assert.InRange(scale.Position(30), 0.25, 0.5);
        Assert.Equal(30, scale.PriceAt(scale.Position(30)), 9);
    }

    [Fact]
    public void Rounding_noise_has_no_colour() =>
        Assert.Equal(0, PriceScale.Of([0, 1e-9], centre: 0).Position(1e-9), 6);

    [Fact]
    public void Thinning_a_year_keeps_its_spikes_and_ends()
    {
        var year = new double[105_120];
        year[777] = 9000;
        year[778] = -250;
        year[90_001] = double.NaN;

        var kept = SeriesThinning.Keep([year]);

        Assert.InRange(kept.Length, 500, 1002);
        Assert.Superset(new HashSet<int> { 0, 777, 778, 105_119 }, kept.ToHashSet());
    }

    [Fact]
    public void A_run_opens_on_its_dearest_interval_and_a_comparison_on_its_widest_gap()
    {
        IntervalSummary[] first = [Interval(20), Interval(500), Interval(30)];

        Assert.Equal(1, Highlights.MostInteresting(first));
        Assert.Equal(2, Highlights.MostDifferent(first, [Interval(20), Interval(500), Interval(30, adder: 5)]));
        Assert.Equal(1, Highlights.MostDifferent(first, first));
    }

    [Fact]
    public void The_mean_price_is_weighted_by_energy() =>
        Assert.Equal(35, Highlights.MeanLoadPrice([Interval(20), Interval(30, adder: 10) with { LoadMw = 2100 }]));

    [Fact]
    public void A_toy_grid_sits_at_voll_until_the_curve_is_scaled()
    {
        var parameters = BuiltInVersions.Ordc2015.Parameters;
        IntervalSummary[] run = [Interval(20)];

        var scaled = OrdcScaling.Scale(parameters.Ordc!, OrdcScaling.Factor(run));

        Assert.True(OrdcScaling.IsAlwaysAtVoll(parameters, run));
        Assert.False(OrdcScaling.IsAlwaysAtVoll(parameters with { Ordc = scaled }, run));
        Assert.Equal((20, 9000), (scaled.MinimumContingencyMw, scaled.Voll));
        Assert.Equal(parameters.Ordc!.Distributions[0].Sigma / 100, scaled.Distributions[0].Sigma, 4);
    }

    private static IntervalSummary Interval(double lmp, double adder = 0) =>
        new()
        {
            Index = 0,
            Time = default,
            Minutes = 5,
            SystemLambda = lmp,
            LoadWeightedLmp = lmp,
            LoadMw = 700,
            Adders = new(Rtolcap: 300, Rtoffcap: 0, adder, 0),
        };
}

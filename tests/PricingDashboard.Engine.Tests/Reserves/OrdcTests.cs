using System.Globalization;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Reserves;

public class OrdcTests
{
    private static OrdcParameters Ordc2014 => BuiltInVersions.Ordc2014.Parameters.Ordc!;
    private static OrdcParameters Ordc2023 => BuiltInVersions.Ordc2023.Parameters.Ordc!;

    [SharedDataTheory]
    [InlineData("np6-323-2014.csv", "SCEDTimestamp", 1)]
    [InlineData("np6-325-2014.csv", "RTDTimestamp", 3)]
    public void Ercots_published_adders_are_reproduced_to_four_decimals(string file, string timeColumn, int count)
    {
        var lines = File.ReadAllLines(Repository.Shared($"data/ercot/{file}")).Select(line => line.Split(',')).ToList();

        Assert.Equal(count, lines.Count - 1);
        Assert.All(lines.Skip(1), row =>
        {
            double Number(string column) =>
                double.Parse(row[Array.IndexOf(lines[0], column)], CultureInfo.InvariantCulture);
            var time = CentralTime
                .FromClock(DateTime.Parse(row[Array.IndexOf(lines[0], timeColumn)], CultureInfo.InvariantCulture))!
                .Value;
            var adders = Ordc.Adders(Ordc2014, time, Number("SystemLambda"), Number("RTOLCAP"), Number("RTOFFCAP"));
            AssertNear([Number("RTORPA"), Number("RTOFFPA")], [adders.Rtorpa, adders.Rtoffpa], 0.00005);
        });
    }

    [Theory]
    [InlineData(2000, 0, 100, 8900, 4450)]
    [InlineData(2001, 0, 100, 3812.32, 1852.62)]
    [InlineData(3000, 1000, 100, 642.25, 171.83)]
    [InlineData(1900, 1500, 500, 4661.35, 411.35)]
    [InlineData(3000, 1000, 9001, 0, 0)]
    public void A_summer_afternoon_of_2014_gives_the_worked_values(
        double rtolcap,
        double rtoffcap,
        double lambda,
        double rtorpa,
        double rtoffpa
    )
    {
        var adders = Ordc.Adders(Ordc2014, CaseTimeline.DefaultTime, lambda, rtolcap, rtoffcap);

        AssertNear([rtorpa, rtoffpa], [adders.Rtorpa, adders.Rtoffpa], 0.005);
    }

    [Theory]
    [InlineData(5000, 1000, 100, 265.01, 141.93)]
    [InlineData(6500, 3000, 50, 20, 0.03)]
    [InlineData(7000, 3000, 50, 10, 0.01)]
    [InlineData(7001, 3000, 50, 0.21, 0.01)]
    public void The_single_curve_and_floors_of_2023_give_the_worked_values(
        double rtolcap,
        double rtoffcap,
        double lambda,
        double rtorpa,
        double rtoffpa
    )
    {
        var adders = Ordc.Adders(Ordc2023, CaseTimeline.DefaultTime, lambda, rtolcap, rtoffcap);

        AssertNear([rtorpa, rtoffpa], [adders.Rtorpa, adders.Rtoffpa], 0.005);
    }

    [Fact]
    public void The_shift_is_applied_once_whether_or_not_mu_includes_it()
    {
        var unshifted = Ordc2023 with
        {
            SingleCurve = new() { Mu = 904 - (0.5 * 1333), Sigma = 1333 },
            ShiftIncludedInMu = 0,
        };
        double Mu(OrdcParameters ordc) => Ordc.CurvesAt(ordc, default, 0).Mu;

        AssertNear(
            [904, 904, 237.5, 570.75],
            [Mu(Ordc2023), Mu(unshifted), Mu(Ordc2023 with { SigmaShift = 0 }), Mu(Ordc2023 with { SigmaShift = 0.25 })]
        );
    }

    [Theory]
    [InlineData(true, 4995, 5)]
    [InlineData(true, 5001, 0)]
    [InlineData(false, 4995, 20)]
    public void The_cap_on_lambda_plus_adders_wins_over_the_floor(bool capped, double lambda, double rtorpa) =>
        Assert.Equal(rtorpa, Ordc.Adders(Ordc2023 with { CapAtVoll = capped }, default, lambda, 6000, 3000).Rtorpa, 9);

    [Theory]
    [InlineData("2014-06-01T00:01:00-05:00", Season.Summer, 1)]
    [InlineData("2014-06-01T04:59:00Z", Season.Spring, 1)]
    [InlineData("2014-12-01T02:00:00-06:00", Season.Winter, 2)]
    [InlineData("2014-11-30T21:59:00-06:00", Season.Fall, 6)]
    [InlineData("2014-02-28T22:00:00-06:00", Season.Winter, 1)]
    public void The_distribution_is_chosen_by_central_month_and_hour_ending(string time, Season season, int block) =>
        Assert.Equal(
            (season, block),
            ReserveErrorDistribution.GroupOf(DateTimeOffset.Parse(time, CultureInfo.InvariantCulture))
        );

    [Fact]
    public void Reserves_come_from_the_dispatch_and_below_x_the_price_is_voll()
    {
        var summary = TwoBus.Price().Summary;

        AssertNear(
            [(0.99 * 400) - 100, 0, 9000 - 30],
            [summary.Adders!.Rtolcap, summary.Adders.Rtoffcap, summary.Adders.Rtorpa]
        );
        Assert.Null(TwoBus.Price(BuiltInVersions.Nodal2010.Parameters).Summary.Adders);
    }
}

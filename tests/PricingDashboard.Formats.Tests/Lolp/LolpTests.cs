using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Formats.Lolp;
using PricingDashboard.Formats.Tests.Cases;

namespace PricingDashboard.Formats.Tests.Lolp;

public class LolpTests
{
    private const string Hourly = "date,hour_ending,repeated_hour,ha_reserve_mw,sced_reserve_mw\n";

    [Fact]
    public void Zipped_components_are_summed_and_the_runs_averaged()
    {
        var ahead = Upload.File(
            "a.csv",
            "date,he,RUC On-Line Gen COP "
                + "HSL,ruc_load_forecast,ruc_dc_tie_load,ruc_offns,ruc_load_non_spin,ruc_load_reg_up,"
                + "ruc_load_rrs\n8/11/2016,17:00,70000,66000,500,800,40,20,1000"
        );
        var sced = Upload.File(
            "b.csv",
            "time,sced_hsl,sced_base_point,sced_offns,sced_load_rrs,sced_load_reg_up,sced_load_non_spin\n"
                + "2016-08-11 16:00:12,69000,66000,700,900,10,30\n2016-08-11 16:55,69000,66400,700,900,10,30"
        );

        // 70,000 - 66,500 + 1,860 against the mean of 4,640 and 4,240.
        var hour = Assert.Single(ReserveHistoryReader.Read([Upload.Zip("both.zip", ahead, sced)]).Hours);
        Assert.Equal(
            (5360, 4440, 2, 920),
            (hour.HourAheadMw!.Value, hour.ScedMw!.Value, hour.ScedRuns, hour.ErrorMw!.Value)
        );
    }

    [Fact]
    public void Both_daylight_saving_days_keep_their_hours_apart()
    {
        var hours = Read(
            "2016-03-13,2,N,1,0\n2016-03-13,4,N,2,0\n2016-11-06,2,N,3,0\n2016-11-06,2,Y,4,0\n2016-11-06,24,N,5,0"
        );
        Assert.Equal(
            [
                "2016-03-13 01:00 CST",
                "2016-03-13 03:00 CDT",
                "2016-11-06 01:00 CDT",
                "2016-11-06 01:00 CST",
                "2016-11-06 23:00 CST",
            ],
            hours.Select(hour => CentralTime.Label(hour.Start))
        );
    }

    [Theory]
    [InlineData("2016-03-13,3,N,1,0", "row 2, column hour_ending: '3' does not exist")]
    [InlineData("2016-08-11,0,N,1,0", "expected 1 to 24")]
    [InlineData("2016-08-11,,N,1,0", "column hour_ending: The cell is blank")]
    [InlineData("2016-08-11,2,Y,1,0", "flagged as repeated")]
    [InlineData("2016-08-11 05:00,2,N,1,0", "is not the hour ending of")]
    [InlineData("2016-11-06,2,,1,0\n2016-11-06,2,,2,0", "occurs twice")]
    [InlineData("2016-08-11,2,N,lots,0", "column ha_reserve_mw: 'lots' is not a number")]
    public void A_bad_row_is_refused(string rows, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Read(rows)).Message, StringComparison.Ordinal);

    [Fact]
    public void Groups_have_sample_deviations_and_an_empty_one_prices_as_its_parent_did()
    {
        var basis = BuiltInVersions.Default;
        var ordc = basis.Parameters.Ordc! with
        {
            SingleCurve = new() { Mu = 900, Sigma = 1200 },
            SigmaShift = 0.5,
            ShiftIncludedInMu = 0.5,
        };
        var hours = Read(
            "2016-08-11,15,,100,0\n2016-08-11,16,,300,0\n2016-08-11,18,,500,0\n2016-08-11,19,,700,0\n2016-08-11,20,,1,"
        );
        var estimate = new LolpEstimate(hours, basis with { Parameters = basis.Parameters with { Ordc = ordc } });

        var saved = estimate.Apply(LolpCurve.Seasonal).Ordc!;
        Assert.Contains(new(Season.Summer, 5, 300, 200), saved.Distributions);
        Assert.Equal(23, saved.Distributions.Count(row => (row.Mu, row.Sigma) == (900 - 600, 1200)));
        Assert.Equal((null, 0, 0.5), (saved.SingleCurve, saved.ShiftIncludedInMu, saved.SigmaShift));
        Assert.Equal(Ordc.CurvesAt(ordc, hours[3].Start, 30), Ordc.CurvesAt(saved, hours[3].Start, 30));
        Assert.Equal(hours[4], Assert.Single(estimate.Unmatched));

        // The root of 200,000 / 3.
        Assert.Equal(new() { Mu = 400, Sigma = 258.2 }, estimate.Apply(LolpCurve.Pooled).Ordc!.SingleCurve);
        Assert.Equal([new(0, 200, 1), new(200, 400, 1), new(400, 600, 1), new(600, 800, 1)], estimate.Pooled.Histogram);
    }

    [Fact]
    public void A_case_takes_its_PRC_by_hour_ending()
    {
        var system = Upload.File("system.csv", "date,hour_ending,prc_mw\n2016-08-11,17,2200\n2016-08-11,16,3100");
        var read = Upload.Read(Upload.Buses, Upload.Branches, Upload.Resources, Upload.Offers, system).Case;
        Assert.Equal([15, 16], read.Times.Select(time => time.Hour));
        Assert.Equal([3100.0, 2200], read.PrcMw!.Values.ToArray());
    }

    private static IReadOnlyList<ReserveHour> Read(string rows) =>
        ReserveHistoryReader.Read([Upload.File("history.csv", Hourly + rows)]).Hours;
}

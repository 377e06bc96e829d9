using PricingDashboard.Engine;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Reports;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Reports;

public class PublicReportTests
{
    [SharedDataTheory]
    [InlineData("np6-322-2014.csv", "NP6-322")]
    [InlineData("np6-322-2026.csv", "NP6-322")]
    [InlineData("np6-323-2014.csv", "NP6-323")]
    [InlineData("np6-323-2026.csv", "NP6-323")]
    [InlineData("np6-324-2014.csv", "NP6-324")]
    [InlineData("np6-324-2026.csv", "NP6-324")]
    [InlineData("np6-325-2014.csv", "NP6-325")]
    [InlineData("np6-331-2026.csv", "NP6-331")]
    [InlineData("np4-188-2025.csv", "NP4-188")]
    [InlineData("np4-191-2025.csv", "NP4-191")]
    [InlineData("lolp-by-season.csv", "ORDC curves")]
    [InlineData("np6-788-2026.csv", "NP6-788")]
    [InlineData("np6-86-2014.csv", "NP6-86")]
    [InlineData("np6-86-2026.csv", "NP6-86")]
    [InlineData("np6-905-2026.csv", "NP6-905")]
    [InlineData("np6-905-api-2026.csv", "NP6-905")]
    [InlineData("reserves-2021-02.csv", "NP6-323")]
    [InlineData("reserves-2022-12.csv", "NP6-323")]
    public void A_report_is_known_by_its_header_and_is_not_taken_for_a_case(string name, string report)
    {
        var file = Shared($"ercot/{name}") with { Name = "download.csv" };
        var read = Assert.Single(ReportReader.Read([file]).Reports);
        Assert.Equal(
            (report, System.IO.File.ReadLines(Repository.Shared($"data/ercot/{name}")).Count() - 1),
            (read.Report, read.Rows)
        );
        Assert.Contains(Refusal(file), problem =>
            problem.Cause.Contains(report) && problem.Cause.Contains("under Reports")
        );
    }

    [SharedDataFact]
    public void Clearing_prices_for_capacity_are_read_capped_and_uncapped()
    {
        var table = Load("np6-332-2026.csv").Mcpcs!;

        Assert.Equal(
            ["ECRS", "ECRS (uncapped)", "Non-Spin", "Non-Spin (uncapped)", "Reg-Down", "Reg-Down (uncapped)"],
            table.Points.Select(point => point.Label())
        );
        Assert.Equal([0.01, 0.01, 0.02, 0.02, 2.3, 2.3], Assert.Single(table.Prices));
    }

    [SharedDataTheory]
    [InlineData("np4-212-2026.csv", "NP4-212")]
    [InlineData("np3-965-gen-2014.csv", "upload it as a case")]
    [InlineData("np3-965-gen-2026.csv", "upload it as a case")]
    [InlineData("offer-curves-2016-05-05.csv", "upload it as a case")]
    public void Other_files_are_refused_by_name(string name, string cause)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => Load(name)).Problems);
        Assert.Equal(name, problem.File);
        Assert.Contains(cause, problem.Cause);
    }

    [SharedDataFact]
    public void A_year_of_day_ahead_prices_for_capacity_has_every_hour() =>
        Assert.Equal(8760, Load("np4-181-dam-mcpc-2015.zip").DayAhead!.Mcpcs!.Times.Length);

    [SharedDataFact]
    public void Old_and_new_layouts_and_projections_make_one_series()
    {
        var adders = Load("np6-323-2026.csv", "np6-325-2014.csv", "np6-323-2014.csv").Adders!;
        Assert.Equal(
            ["00:01:06", "00:10:00", "00:15:00", "00:20:00", "12:20:19"],
            adders.Times.Select(time => $"{time:HH:mm:ss}")
        );
        Assert.Equal([31.3914, 33.8459, 32.0338, 31.4318, 34.8972], adders.SystemLambda!);
        Assert.Equal([0.0033, 0.0882, 0.0278, 0.0111, double.NaN], adders.Rtorpa!);
        Assert.Equal([false, true, true, true, false], adders.Indicative!);
        Assert.Null(Load("np6-323-2026.csv").Adders!.Rtorpa);
    }

    [SharedDataFact]
    public void A_load_zone_keeps_both_its_prices()
    {
        var table = Load("np6-905-2026.csv").SettlementPrices!;
        Assert.Equal("2026-09-29 11:00 CDT", CentralTime.Label(Assert.Single(table.Times)));
        Assert.Equal(19.42, table.Prices[0][Array.IndexOf(table.Points, new("LZ_RAYBN", "LZ"))]);
        Assert.Equal(19.04, table.Prices[0][Array.IndexOf(table.Points, new("LZ_RAYBN", "LZEW"))]);
    }

    [SharedDataFact]
    public void The_contour_map_places_each_point_of_a_plant()
    {
        var positions = Load("lmp-points-2019.kml").Positions;
        Assert.Contains(new("RAYBURN_CC1", 28.894945, -97.135099), positions);
        Assert.Contains(new("RAYB_G78910", 28.894945, -97.135099), positions);
        Assert.Contains("under Reports", Refusal(Shared("ercot/lmp-points-2019.kml"))[0].Cause);
    }

    private static PublishedData Load(params string[] names) =>
        ReportReader.Read([.. names.Select(name => Shared($"ercot/{name}"))]);
}

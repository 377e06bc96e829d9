using PricingDashboard.Engine;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Reports;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Reports;

/// <summary>The day-ahead reports, those since December 2025, the API's JSON and gridstatus's frames.</summary>
public class TodaysReportTests
{
    public const string Json = """
        {"_meta": {"totalRecords": 2, "totalPages": 2, "currentPage": 1},
         "fields": [{"name": "SCEDTimestamp"}, {"name": "repeatHourFlag"}, {"name": "systemLambda"}],
         "data": [["2024-06-01T12:00:09", false, 40.5]]}
        """;

    private const string Quarters = "DeliveryDate,DeliveryHour,DeliveryInterval,";
    private const string Span = "Interval Start,Interval End,";
    private const string Hour = "2024-06-01 12:00:00-05:00,2024-06-01 13:00:00-05:00,";
    private const string Quarter = "2024-06-01 12:00:00-05:00,2024-06-01 12:15:00-05:00,";
    private const string Run = "2024-06-01 12:00:00-05:00,2024-06-01 12:05:00-05:00,2024-06-01 12:00:09-05:00,";

    private static readonly DateTimeOffset Noon = new(2024, 6, 1, 12, 0, 0, TimeSpan.FromHours(-5));

    [Theory]
    [InlineData("NP6-324", 0, Quarters + "RTRDP,RTRDPA\n06/01/2024,13,1,,7")]
    [InlineData("NP6-331", 0, "deliveryDate,deliveryHour,deliveryInt,ASType,MCPC\n2024-06-01,13,1,ECRS,7")]
    [InlineData("NP4-190", 0, "DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice\n06/01/2024,13:00,HB_A,7")]
    [InlineData("NP4-188", 0, "DeliveryDate,HourEnding,AncillaryType,MCPC\n06/01/2024,13:00,REGDN,7")]
    [InlineData("NP4-181", 0, "Delivery Date,Hour Ending,REGDN,REGUP \n06/01/2024,13:00,7,")]
    [InlineData(
        "NP4-191",
        0,
        "DeliveryDate,HourEnding,ConstraintName,ContingencyName,ShadowPrice\n06/01/2024,13:00,A,B,7"
    )]
    [InlineData("NP4-523", 0, Span + "Market,System Lambda\n" + Hour + "DAM,7")]
    [InlineData("NP4-190", 0, Span + "Location,SPP\n" + Hour + "HB_A,7")]
    [InlineData("NP4-188", 0, Span + "AS Type,MCPC\n" + Hour + "RRS,7")]
    [InlineData("NP4-191", 0, Span + "Constraint Name,Contingency Name,Shadow Price\n" + Hour + "A,B,7")]
    [InlineData("NP4-181", 0, Span + "Market,Regulation Up,Regulation Down\n" + Hour + "DAM,7,")]
    [InlineData("NP6-331", 0, Span + "AS Type,MCPC\n" + Quarter + "RRS,7")]
    [InlineData(
        "NP6-905",
        0,
        "Time," + Span + "Location,Market,SPP\n2024-06-01," + Quarter + "HB_A,REAL_TIME_15_MIN,7"
    )]
    [InlineData("NP6-788", 9, Span + "SCED Timestamp,Location,LMP\n" + Run + "HB_A,7")]
    [InlineData("NP6-323", 9, Span + "SCED Timestamp,RTRDPA\n" + Run + "7")]
    public void Each_layout_gives_its_own_report_at_its_own_time(string report, int seconds, string text)
    {
        var data = Reports(text);

        Assert.Equal(report, Assert.Single(data.Reports).Report);
        Assert.Equal((Noon.AddSeconds(seconds), 7.0), First(data, report));
        Assert.Null(data.Lambda);
    }

    [Fact]
    public void Hourly_rows_are_never_silently_taken_for_the_wrong_market()
    {
        var realTime = File("a.csv", Span + "Location,Market,SPP\n" + Hour + "HB_A,REAL_TIME_HOURLY,7");
        var unsaid = File("b.csv", "Interval Start,System Lambda\n2024-06-01 12:00,7\n2024-06-01 13:00,8");

        Assert.Contains("is real time", Assert.Throws<InputException>(() => ReportReader.Read([realTime])).Message);
        Assert.Contains(ReportReader.Read([unsaid]).Warnings, warning => warning.Contains("name no market"));
    }

    [Fact]
    public void Rows_of_another_market_than_the_first_are_refused()
    {
        var problem = Assert.Single(
            Assert.Throws<InputException>(() => Reports($"{Span}Location,SPP\n{Quarter}A,1\n{Hour}A,2")).Problems
        );

        Assert.Equal((3, "IntervalEnd"), (problem.Row, problem.Column));
    }

    [Fact]
    public void The_apis_json_is_read_and_a_missing_page_is_said()
    {
        var data = ReportReader.Read([File("a.json", Json)]);

        Assert.Equal((Noon.AddSeconds(9), 40.5), (data.Lambda!.Times.Single(), data.Lambda.Values[0]));
        Assert.Contains("2 pages, and the upload holds 1", Assert.Single(data.Warnings));
    }

    [Fact]
    public void Files_that_are_not_ours_share_one_warning()
    {
        InputFile[] twins = [.. Enumerable.Range(0, 300).Select(n => File($"{n}.xml", "<a/>"))];

        var data = ReportReader.Read([
            Zip("all.zip", [File("a.csv", "SCEDTimestamp,SystemLambda\n2024-06-01 12:00,5"), .. twins]),
        ]);

        Assert.Contains("291 more", Assert.Single(data.Warnings));
    }

    [Fact]
    public void The_latest_correction_replaces_a_price_whatever_the_order_of_the_files()
    {
        const string Corrected = Quarters + "SettlementPointName,SPPOriginal,SPPCorrected,PriceCorrectionTime\n";

        var data = Reports(
            Corrected + "06/01/2024,13,1,A,10,12,06/09/2024 16:00:00\n06/01/2024,13,1,Z,1,2,06/09/2024 16:00:00",
            Quarters + "SettlementPointName,SettlementPointPrice\n06/01/2024,13,1,A,10\n06/01/2024,13,1,B,20",
            Corrected + "06/01/2024,13,1,A,10,11,06/03/2024 16:00:00"
        );

        Assert.Equal([12, 20], Assert.Single(data.SettlementPrices!.Prices));
        Assert.Contains("replace 1 of", Assert.Single(data.Warnings));
    }

    [Fact]
    public void A_day_ahead_hour_is_set_against_the_mean_of_its_four_quarters()
    {
        var data = Reports(
            "DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice\n06/01/2024,13,A,7\n06/01/2024,14,A,8",
            Quarters
                + "SettlementPointName,SettlementPointPrice\n"
                + string.Concat(
                    Enumerable.Range(0, 5).Select(q => $"06/01/2024,{13 + (q / 4)},{1 + (q % 4)},A,{10 * q}\n")
                )
        );

        var means = AgainstRealTime.HourlyMeans(data.DayAhead.Prices!, data.SettlementPrices, RunTimes.Quarter);

        Assert.Equal([15, double.NaN], means!.Prices.Select(row => row[0]));
    }

    [Fact]
    public void A_constraints_value_is_its_shadow_price_over_the_hours_of_each_market()
    {
        var data = Reports(
            "DeliveryDate,HourEnding,ConstraintName,ContingencyName,ShadowPrice\n"
                + "06/01/2024,13,A,B,7\n06/01/2024,14,A,B,3",
            "SCEDTimestamp,ConstraintName,ContingencyName,ShadowPrice\n06/01/2024 12:00,A,B,120\n06/02/2024 12:00,A,B,9"
        );

        var spread = Assert.Single(AgainstRealTime.Constraints(data.DayAhead.ShadowPrices, data.ShadowPrices));

        Assert.Equal(
            (2, 10, 5, 10),
            (
                spread.DayAheadHours,
                spread.DayAheadValue,
                Math.Round(60 * spread.RealTimeHours),
                Math.Round(spread.RealTimeValue, 9)
            )
        );
    }

    private static PublishedData Reports(params string[] texts) =>
        ReportReader.Read([.. texts.Select((text, n) => File($"{n}.csv", text))]);

    private static (DateTimeOffset, double) First(PublishedData data, string report)
    {
        return report switch
        {
            "NP6-323" => (data.Adders!.Times[0], data.Adders.Rtordpa![0]),
            "NP6-324" => (data.QuarterHourAdders!.Times[0], data.QuarterHourAdders.Rtordpa![0]),
            "NP4-523" => (data.DayAhead.Lambda!.Times[0], data.DayAhead.Lambda.Values[0]),
            "NP4-191" => (data.DayAhead.ShadowPrices[0].Time, data.DayAhead.ShadowPrices[0].ShadowPrice),
            "NP6-331" => Of(data.QuarterHourMcpcs),
            "NP6-905" => Of(data.SettlementPrices),
            "NP6-788" => Of(data.Lmps),
            "NP4-190" => Of(data.DayAhead.Prices),
            _ => Of(data.DayAhead.Mcpcs),
        };

        static (DateTimeOffset, double) Of(PriceTable? table) => (table!.Times.Single(), table.Prices[0].Single());
    }
}

using PricingDashboard.Engine;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Reports;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Reports;

public class ReportReaderTests
{
    private const string Adders = "SCEDTimestamp,RepeatedHourFlag,SystemLambda,RTOLCAP\n";
    private const string Prices =
        "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointPrice,DSTFlag\n";

    [Fact]
    public void Both_runs_of_the_repeated_hour_are_kept()
    {
        var adders = Load(Adders + "11/03/2024 01:30:00,Y,2,5000\n11/03/2024 01:30:00,N,1,5000").Adders!;
        Assert.Equal(["06:30", "07:30"], Utc(adders.Times));
        Assert.Equal([1, 2], adders.SystemLambda!);
    }

    [Fact]
    public void The_skipped_hour_is_no_gap_and_a_time_in_it_is_refused()
    {
        Assert.Empty(Load(Adders + "03/10/2024 01:55:10,N,1,5000\n03/10/2024 03:00:12,N,2,5000").Warnings);
        Assert.Contains("does not exist", Refused(Adders + "03/10/2024 02:30:00,N,1,5000").Cause);
        Assert.Contains("does not exist", Refused(Prices + "03/10/2024,3,1,A,1,N").Cause);
    }

    [Theory]
    [InlineData("2,4,A,1,N", "2,1,A,2,Y", "3,1,A,3,N", "24,4,A,4,N")]
    [InlineData("2,4,A,1,False", "2,1,A,2,True", "3,1,A,3,False", "24,4,A,4,False")]
    [InlineData("2,4,A,1,", "3,1,A,2,", "4,1,A,3,", "25,4,A,4,")]
    public void The_long_day_is_flagged_or_counted_to_25(params string[] rows) =>
        Assert.Equal(
            ["06:45", "07:00", "08:00", "05:45"],
            Utc(Load(Prices + string.Join('\n', rows.Select(row => $"11/03/2024,{row}"))).SettlementPrices!.Times)
        );

    [Fact]
    public void Overlaps_merge_and_conflicts_and_gaps_are_reported()
    {
        var data = Load(
            Adders + "06/01/2014 00:00:10,N,20,5000\n06/01/2014 00:05:10,N,21,5000",
            "SCED Time Stamp,System Lamda,RTOLCAP\n2014-06-01T00:00:10,20,5000\n"
                + "2014-06-01T00:05:10,99,5000\n2014-06-01T00:15:10,22,5000"
        );
        Assert.Equal([20, 21, 22], data.Adders!.SystemLambda!);
        Assert.Equal(["05:10", "05:15"], Utc([Assert.Single(data.Gaps).From, data.Gaps[0].To]));
        Assert.Collection(
            data.Warnings,
            conflict => Assert.Matches(@"^1\.csv, row 3: .*is both 21 and 99.*0\.csv", conflict),
            gap => Assert.Contains("00:10:10 CDT to 2014-06-01 00:15:10 CDT", gap)
        );
    }

    [Fact]
    public void Lambda_joins_the_reserves_of_the_same_five_minutes()
    {
        const string Reserves = "slot,rtolcap_mw\n2021-02-10 00:00:00,7000\n2021-02-10 00:05:00,6900";
        Assert.Null(Load(Reserves).Adders!.SystemLambda);
        Assert.Equal(
            [30, double.NaN],
            Load(
                Reserves,
                "SCEDTimeStamp,CappedSystemLambda,UncappedSystemLambda\n02/10/2021 00:00:14,30,31"
            ).Adders!.SystemLambda!
        );
    }

    [Fact]
    public void The_last_projection_of_an_interval_stands()
    {
        var rows =
            "06/01/2014 00:05:01,06/01/2014 00:20:00,1\n"
            + "06/01/2014 00:15:01,06/01/2014 00:20:00,3\n06/01/2014 00:10:01,06/01/2014 00:20:00,2";
        Assert.Equal([3], Load("RTDTimestamp,IntervalEnding,RTOLCAP\n" + rows).Adders!.Rtolcap!);
    }

    [Fact]
    public void A_zip_of_a_thousand_zips_is_one_series()
    {
        var runs = Enumerable
            .Range(0, 1000)
            .Select(run =>
                Zip(
                    $"{run}.zip",
                    File("run.csv", $"{Adders}{new DateTime(2014, 6, 1).AddMinutes(5 * run):s},N,{run},5000")
                )
            );
        var data = ReportReader.Read([Zip("all.zip", [.. runs.Reverse()])]);
        Assert.Equal(Enumerable.Range(0, 1000).Select(run => (double)run), data.Adders!.SystemLambda!);
        Assert.Empty(data.Warnings);
    }

    [Fact]
    public void A_bad_cell_is_named() =>
        Assert.Equal(
            "0.csv, row 2, column RTOLCAP: 'lots' is not a number: expected RTOLCAP, in MW.",
            Refused(Adders + "06/01/2014 00:00:10,N,20,lots").ToString()
        );

    [Fact]
    public void Positions_come_from_a_table_but_not_from_an_entity()
    {
        Assert.Equal([new("A_RN", 30, -97)], Load("Settlement Point,lat,lon\nA_RN,30,-97").Positions);
        var kml = File(
            "map.kml",
            "<!DOCTYPE kml [<!ENTITY n 'A'>]><kml><Placemark><name>&"
                + "n;</name><Point><coordinates>1,2</coordinates></Point></Placemark></kml>"
        );
        Assert.Contains("DOCTYPE", Assert.Throws<InputException>(() => ReportReader.Read([kml])).Message);
    }

    private static IEnumerable<string> Utc(DateTimeOffset[] times) => times.Select(time => $"{time.UtcDateTime:HH:mm}");

    private static PublishedData Load(params string[] texts) =>
        ReportReader.Read([.. texts.Select((text, i) => File($"{i}.csv", text))]);

    private static InputProblem Refused(string text) =>
        Assert.Single(Assert.Throws<InputException>(() => Load(text)).Problems);
}

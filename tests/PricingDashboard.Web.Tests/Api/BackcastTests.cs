using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Engine.Backcast;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Reports;
using PricingDashboard.Storage;
using PricingDashboard.Web.Api;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public class BackcastTests(ApiServer server)
{
    private const string Header = "SCEDTimestamp,RepeatedHourFlag,SystemLambda,RTOLCAP,RTOFFCAP\n";
    private const string Scarce = Header + "08/11/2016 16:00:10,N,100,3000,1000\n08/11/2016 16:05:10,N,8000,1500,0\n";

    [SharedDataTheory]
    [InlineData("np6-323-2014.csv", "ordc-2014", new[] { 0.0033 }, new[] { 0.0005 })]
    [InlineData("np6-323-2014.csv", "in-force", new[] { 0.0033 }, new[] { 0.0005 })]
    [InlineData("np6-325-2014.csv", "in-force", new[] { 0.0882, 0.0278, 0.0111 }, new[] { 0.0503, 0.0110, 0.0052 })]
    public async Task ERCOTs_rows_of_2014_match_to_four_decimals(
        string file,
        string version,
        double[] rtorpa,
        double[] rtoffpa
    )
    {
        var result = await BackcastAsync(
            await File.ReadAllTextAsync(Repository.Shared($"data/ercot/{file}")),
            ("version", version)
        );

        Assert.Equal(
            rtorpa.Zip(rtoffpa),
            result.Intervals.Select(row => (Math.Round(row.Rtorpa!.Value, 4), Math.Round(row.Rtoffpa!.Value, 4)))
        );
        Assert.Equal(
            rtorpa.Zip(rtoffpa),
            result.Intervals.Select(row => (row.PublishedRtorpa!.Value, row.PublishedRtoffpa!.Value))
        );
    }

    [SharedDataFact]
    public async Task Reserves_without_lambda_ask_for_one()
    {
        var storm = await File.ReadAllTextAsync(Repository.Shared("data/ercot/reserves-2021-02.csv"));

        await ApiServer.AssertProblemAsync(await PostAsync(storm), 422, "lambda series", "constant");
        await ApiServer.AssertProblemAsync(await PostAsync(storm, ("lambda", "dear")), 422, "lambda", "'dear'");
        var result = await BackcastAsync(storm, ("lambda", "100"), ("version", "in-force"));
        Assert.Equal(8900, result.Intervals.Max(row => row.Rtorpa));
        Assert.All(result.Intervals, row => Assert.Null(row.PublishedRtorpa));
    }

    [Fact]
    public async Task Overrides_apply_and_a_clipped_lambda_is_reported()
    {
        var result = await BackcastAsync(Scarce, ("version", "in-force"), ("overrides", """{"offerCap": 7000}"""));

        Assert.Equal(
            [(100, 642.25), (7000, 2000)],
            result.Intervals.Select(row => (row.SystemLambda!.Value, Math.Round(row.Rtorpa!.Value, 2)))
        );
        Assert.Equal(8000, result.Intervals.Last().UnclippedLambda);
        Assert.Contains(result.Warnings, warning => warning.Contains("clipped", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_patch_to_the_ORDC_in_force_leaves_earlier_dates_without_one()
    {
        var rows = Header + "05/31/2014 23:55:10,N,100,1000,0\n06/01/2014 00:00:10,N,100,1000,0\n";
        var result = await BackcastAsync(rows, ("version", "in-force"), ("overrides", """{"ordc": {"voll": 8000}}"""));

        Assert.Equal([null, 7900], result.Intervals.Select(row => row.Rtorpa));
    }

    [Fact]
    public async Task A_version_without_the_ORDC_has_no_adders() =>
        Assert.Equal(
            [(null, null), (null, null)],
            (await BackcastAsync(Scarce, ("version", "nodal-2010"))).Intervals.Select(row => (row.Rtorpa, row.Rtoffpa))
        );

    [Fact]
    public async Task The_repeated_hour_is_an_hour_of_its_own()
    {
        var result = await BackcastAsync(Header + "11/06/2016 01:30:00,Y,30,4000,0\n11/06/2016 01:30:00,N,20,4000,0\n");

        Assert.Equal(
            [("01:30-05:00", 20), ("01:30-06:00", 30)],
            result.Intervals.Select(row => ($"{row.Time:HH:mmzzz}", row.SystemLambda!.Value))
        );
    }

    [Fact]
    public async Task The_synthetic_year_matches_the_rules_in_force_and_gives_its_curves_back()
    {
        await server.Services.GetRequiredService<SampleReport>().Ready;
        var year = (await server.Services.GetRequiredService<ReportStore>().LoadAsync(SampleReport.Id)).ToBackcast();
        var run = new BackcastRun(year, RulesCalendar.InForce);

        Assert.Empty(year.Warnings);
        Assert.Equal(
            [276, 300],
            new DateOnly[] { new(2023, 3, 12), new(2023, 11, 5) }.Select(day => year.Between(day, day).Count)
        );
        Assert.Equal(105_120, AdderErrors.Of(year.Column(row => row.Rtorpa), run.Rtorpa)!.Matching);
        Assert.Equal(105_120, AdderErrors.Of(year.Column(row => row.Rtoffpa), run.Rtoffpa)!.Matching);

        // The generator's spring and summer, to the MW: its adders are rounded.
        var seasons = new CurveFit(year, RulesCalendar.InForce).Fit(FitShape.Seasons);
        Assert.Equal(
            [(856, 1282), (845, 1282)],
            seasons.Take(1..3).Select(group => (Math.Round(group.Curve.Mu), Math.Round(group.Curve.Sigma)))
        );
    }

    [SharedDataFact]
    public void The_fit_finds_Table_1_in_ERCOTs_rows_of_2014()
    {
        string[] names = ["np6-323-2014.csv", "np6-325-2014.csv"];
        var report = ReportReader.Read([
            .. names.Select(name => new InputFile(name, File.ReadAllBytes(Repository.Shared($"data/ercot/{name}")))),
        ]);

        var curve = Assert
            .Single(new CurveFit(report.ToBackcast(), RulesCalendar.InForce).Fit(FitShape.Blocks), group =>
                group.Curve.Undetermined is null
            )
            .Curve;
        Assert.Equal(374.88, curve.Mu, 5.0);
        Assert.Equal(1503.97, curve.Sigma, 5.0);
    }

    private async Task<BackcastResult> BackcastAsync(string csv, params (string, string)[] fields) =>
        await ApiServer.ReadAsync<BackcastResult>(await PostAsync(csv, fields));

    private Task<HttpResponseMessage> PostAsync(string csv, params (string, string)[] fields) =>
        server.CreateClient().PostAsync("/api/backcast", ApiServer.Form(new() { ["adders.csv"] = csv }, fields));
}

using PricingDashboard.Engine.Backcast;
using PricingDashboard.Engine.History;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats.Reports;
using Xunit.Abstractions;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Reports;

/// <summary>Our formulas against what ERCOT published. Each prints the figures that the manual gives.</summary>
public class PublishedResultTests(ITestOutputHelper output)
{
    private static readonly DateTimeOffset Noon = new(2021, 2, 15, 12, 0, 0, TimeSpan.FromHours(-6));

    [SharedDataFact]
    public void Hub_prices_of_January_2025_are_rebuilt_to_two_cents()
    {
        var data = Load(
            "np6-788-api-hubs-2025-01-19-to-24.csv",
            "np6-905-hubs-2025-01-19-to-24-first-quarters.csv",
            "reserves-2025-01.csv"
        );
        var floor = VersionTimeline.At(data.Lmps!.Times[0]).Version.Parameters.SettlementFloor;

        var errors = RebuiltPrices.Of(data, floor)!.Errors;
        var mean = MeanOf(errors);
        var withoutAdders = MeanOf(RebuiltPrices.Of(data with { Adders = null }, floor)!.Errors);
        output.WriteLine($"Mean {mean:0.0000}, largest {errors[0].Largest:0.00}, without adders {withoutAdders:0.00}");

        // Five hubs in 143 hours.
        Assert.Equal(715, errors.Sum(error => error.Compared));
        Assert.InRange(mean, 0, 0.02);
        Assert.True(withoutAdders > 1, "The adders must matter, or these days would test only the LMPs.");
    }

    [SharedDataTheory]
    [InlineData(0)]
    [InlineData(15)]
    [InlineData(30)]
    [InlineData(45)]
    public void Rtorpa_at_noon_on_15_February_2021_is_within_three_per_cent(int minute)
    {
        var start = Noon.AddMinutes(minute);
        var report = Load("uri-2021-02-15-noon-adders.csv");
        var runs = report.Adders!;
        var prices = Load("np6-785-2021-02.csv").SettlementPrices!;
        var hub = Array.FindIndex(prices.Points, point => point.Name == "HB_BUSAVG");
        double Mean(double[] values) => QuarterMean(runs.Times, values, start);

        // The file has no lambda, so each run takes the quarter hour's.
        var published = Mean(runs.Rtorpa!);
        var lambda = prices.Prices[Array.IndexOf(prices.Times, start)][hub] - published - Mean(runs.Rtordpa!);
        var ours = Mean(new BackcastRun(report.ToBackcast(lambda), RulesCalendar.InForce).Rtorpa);
        output.WriteLine($"{start:HH:mm}: lambda {lambda:0.00}, published {published:0.00}, ours {ours:0.00}");

        Assert.InRange(ours / published, 0.97, 1.03);
    }

    private static double MeanOf(IReadOnlyList<RebuildError> errors) =>
        errors.Sum(error => error.Compared * error.MeanAbsolute) / errors.Sum(error => error.Compared);

    /// <summary>Weighted by the seconds that each run held within the quarter hour.</summary>
    private static double QuarterMean(DateTimeOffset[] times, double[] values, DateTimeOffset start)
    {
        double Share(DateTimeOffset time) => Math.Clamp((time - start) / RunTimes.Quarter, 0, 1);
        return values.Select((value, run) => value * (Share(RunTimes.End(times, run)) - Share(times[run]))).Sum();
    }

    private static PublishedData Load(params string[] names) =>
        ReportReader.Read([.. names.Select(name => Shared($"ercot/{name}"))]);
}

using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Storage.Tests;

/// <summary>
/// Lambda is $30 and reserves are below X, so the price is VOLL: $5,000 for 12 hours, $2,000 for 24, and so on.
/// </summary>
public class CapSwitchTests : StorageHost
{
    private const int HourCount = 60;

    private static readonly MarketParameters Rules = BuiltInVersions.Ordc2023.Parameters;

    private static double[] Switching =>
        [.. Enumerable.Range(0, HourCount).Select(hour => hour % 36 < 12 ? 5000.0 : 2000)];

    [Theory]
    [InlineData("")]
    [InlineData("5")]
    public async Task A_stored_run_switches_across_its_chunks(string rampRate)
    {
        var run = await PriceAsync(await AddCaseAsync(rampRate), Rules);

        Assert.Equal(rampRate != "", run.Market.IsRampLinked);
        Assert.Equal(Switching, Prices(run));
        Assert.Equal(Switching, run.Summaries.Select(hour => hour.OfferCap!.Value));
        Assert.Contains(run.Warnings, warning =>
            warning.Contains("Emergency Pricing Program", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_dispatch_is_shared_only_where_the_caps_agree()
    {
        var caseId = await AddCaseAsync();
        var first = await PriceAsync(caseId, Rules);

        var same = await PriceAsync(caseId, Rules with { SettlementFloor = -1 });
        var without = await PriceAsync(caseId, Rules with { EmergencyPricing = null });

        Assert.Equal((first.Run.Id, null), (same.Run.DispatchRunId, without.Run.DispatchRunId));
        Assert.Equal(Switching, Prices(same));
        Assert.All(Prices(without), price => Assert.Equal(5000, price));
    }

    [Fact]
    public async Task Each_variant_of_a_study_switches_by_its_own_prices()
    {
        var request = new StudyRequest(
            await AddCaseAsync(),
            new(),
            new ParameterSweep(Rules, "ordc.voll", 4000, 5000, 2),
            3
        );

        var headlines = await new StudyEvaluator(Cases, Runs, Get<PricingSlots>()).EvaluateAsync(
            request,
            _ => { },
            CancellationToken.None
        );

        Assert.Equal([4000, Switching.Average()], headlines.Select(variant => Math.Round(variant.LoadPrice, 6)));
    }

    private static IEnumerable<double> Prices(RunReader run) =>
        run.Summaries.Select(hour => Math.Round(hour.SystemLambda + hour.Adders!.Rtorpa, 6));

    private async Task<RunReader> PriceAsync(string caseId, MarketParameters rules) =>
        await Runs.OpenAsync(
            (await FinishedAsync(await Runs.StartAsync(caseId, new ParameterVersion("v", "V", rules)))).Id
        );

    private async Task<string> AddCaseAsync(string rampRate = "")
    {
        var hours = Enumerable.Range(0, HourCount).Select(hour => new DateTime(2024, 8, 1).AddHours(hour));
        Dictionary<string, string> tables = new()
        {
            ["buses.csv"] = "bus\nA\n",
            ["resources.csv"] = $"resource,bus,lsl_mw,hsl_mw,ramp_up_mw_min\nG,A,0,200,{rampRate}\n",
            ["offers.csv"] = "resource,mw,price\nG,0,30\nG,200,30\n",
            ["loads.csv"] = $"time,bus,load_mw\n{string.Concat(hours.Select(time => $"{time:s},A,100\n"))}",
        };
        return (await Cases.AddAsync("Days", Files(tables))).Id;
    }
}

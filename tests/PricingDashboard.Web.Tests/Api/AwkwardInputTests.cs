using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using PricingDashboard.Engine;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Reports;
using PricingDashboard.Web.Api;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

/// <summary>
/// Inputs that have tripped other dispatch tools, from files to the answer. Each varies <see cref="TwoBusFiles"/>.
/// </summary>
[Collection(nameof(ApiServer))]
public sealed class AwkwardInputTests(ApiServer server)
{
    private const string Lines = "branch,from_bus,to_bus,reactance_pu,normal_mw,emergency_mw,tap,shift_deg\n";
    private const string Adders = "SCEDTimestamp,RepeatedHourFlag,SystemLambda,RTOLCAP,RTOFFCAP,RTORPA\n";

    private readonly HttpClient client = server.CreateClient();
    private readonly Dictionary<string, string> files = TwoBusFiles.Tables();

    [Fact]
    public async Task An_unconnected_bus_is_named_with_its_load()
    {
        files["buses.csv"] += "Remote,10\n";
        var result = await PriceAsync();
        Assert.Equal([10, 30, null], Lmps(result));
        Assert.Contains(result.Warnings, warning => warning.Contains("Remote") && warning.Contains("10 MW"));
    }

    [Fact]
    public async Task Two_islands_have_prices_of_their_own()
    {
        files["buses.csv"] += "3,0\n4,100\n";
        files["branches.csv"] += "L2,3,4,0.1,60\n";
        files["resources.csv"] += "G3,3,0,200\nG4,4,0,200\n";
        files["offers.csv"] += "G3,0,20\nG3,200,20\nG4,0,60\nG4,200,60\n";
        Assert.Equal([10, 30, 20, 60], Lmps(await PriceAsync()));
    }

    [Fact]
    public async Task A_line_without_reactance_is_a_tie()
    {
        files["branches.csv"] = Lines + "L1,1,2,0,60";
        var result = await PriceAsync();
        Assert.Equal([10, 30], Lmps(result));
        Assert.Contains(result.Warnings, warning => warning.Contains("treated as ties") && warning.Contains("L1"));
    }

    // Slack constraints are not reported. An interface that is always over its limit, at a cap too low to move G1,
    // shows a flow.
    [Theory]
    [InlineData(100, "0,0", "0,5.72958", 100, 0)]
    [InlineData(90, "0,0", "1.25,0", 50, 40)]
    public async Task Shifts_and_taps_divide_the_flow(
        int load,
        string first,
        string second,
        double firstMw,
        double secondMw
    )
    {
        files["buses.csv"] = $"bus,load_mw\n1,0\n2,{load}";
        files["branches.csv"] = Lines + $"L1,1,2,0.1,,,{first}\nL2,1,2,0.1,,,{second}";
        files["constraints.csv"] = "constraint,limit_mw,cap\nOn1,-1,0.001\nOn2,-1,0.001";
        files["interfaces.csv"] = "constraint,branch\nOn1,L1\nOn2,L2";
        var constraints = (await PriceAsync())
            .Intervals[0]
            .Constraints.OrderBy(constraint => constraint.Constraint, StringComparer.Ordinal);
        Assert.Equal([firstMw, secondMw], constraints.Select(constraint => Math.Round(constraint.FlowMw, 3)));
    }

    [Fact]
    public async Task A_rating_of_zero_is_no_limit()
    {
        UseMatpower("1 2 0 0.1 0 0 0 0 0 0 1 -360 360");
        Assert.Equal([10, 10], Lmps(await PriceAsync()));
    }

    [Theory]
    [InlineData(80, 80)]
    [InlineData(0, 60)]
    public async Task After_an_outage_the_emergency_rating_holds_or_else_the_normal_one(int rateB, double expectedMw)
    {
        var line = $"1 2 0 0.1 0 60 {rateB} 0 0 0 1 -360 360;";
        UseMatpower(line + line);
        var result = await PriceAsync(("contingencies", "all"));
        Assert.Equal(expectedMw, BasePoints(result)[0]);
        Assert.Equal(rateB == 0, result.Warnings.Any(warning => warning.Contains("normal rating was used")));
    }

    [Fact]
    public async Task Negative_load_has_no_weight_in_the_reference_or_in_a_zone()
    {
        files["buses.csv"] = "bus,load_mw,zone\n1,-20,LZ\n2,100,LZ";
        var result = await PriceAsync();
        Assert.Equal([40, 40], BasePoints(result));
        Assert.Equal(30, result.Intervals[0].SystemLambda, 6);
        Assert.Equal(30, result.SettlementPrices.Single(price => price.Point == "LZ").Price!.Value, 6);
    }

    [Fact]
    public async Task The_outage_of_the_only_line_is_listed_as_islanding()
    {
        var result = await PriceAsync(("contingencies", "all"));
        Assert.Equal([10, 30], Lmps(result));
        Assert.Equal([new OutageNotSecured("L1", UnsecuredReason.Islanding)], result.UnsecuredOutages);
    }

    [Fact]
    public async Task A_cost_curve_may_dip_by_rounding_but_no_more()
    {
        const string Line = "1 2 0 0.1 0 0 0 0 0 0 1 -360 360";
        UseMatpower(Line, "1 0 0 4 0 0 1 33.34 2 66.67 3 100.01; 2 0 0 2 50 0 0 0 0 0 0 0");
        Assert.Equal([33.34, 33.34], Lmps(await PriceAsync()));

        UseMatpower(Line, "1 0 0 3 0 0 50 1500 100 2000; 2 0 0 2 50 0 0 0 0 0");
        await AssertProblemAsync(await PostAsync("/api/price"), 422, "two.m", "G1");
    }

    [Fact]
    public async Task Twin_limits_share_the_shadow_price_alike_in_every_run()
    {
        files["branches.csv"] = Lines + "L1,1,2,0.1,30\nL2,1,2,0.1,30";
        var first = await PriceAsync();
        var second = await PriceAsync();
        Assert.Equal([10, 30], Lmps(first));
        Assert.Equal(40, first.Intervals[0].Constraints.Sum(constraint => constraint.ShadowPrice), 6);
        Assert.Equal(first.Intervals[0].Constraints, second.Intervals[0].Constraints);
    }

    [Fact]
    public async Task A_line_is_overloaded_at_its_cap_before_load_is_shed()
    {
        files["branches.csv"] = "branch,from_bus,to_bus,reactance_pu,normal_mw,cap\nL1,1,2,0.1,60,3500";
        files["resources.csv"] = "resource,bus,lsl_mw,hsl_mw\nG1,1,0,200";
        files["offers.csv"] = "resource,mw,price\nG1,0,10\nG1,200,10";
        var result = await PriceAsync(
            ("overrides", """{"powerBalance": {"underGeneration": [{"upToMw": null, "price": 9001}]}}""")
        );
        var line = Assert.Single(result.Intervals[0].Constraints);
        Assert.Equal([10, 3510], Lmps(result));
        Assert.Equal((40, true), (Math.Round(line.ViolationMw, 6), line.AtCap));
    }

    [Fact]
    public async Task A_network_without_costs_is_told_how_to_add_offers()
    {
        UseMatpower("1 2 0 0.1 0 60 0 0 0 0 1 -360 360", costs: null);
        await AssertProblemAsync(await PostAsync("/api/price"), 422, "Offers are missing", "offers.csv", "mpc.gencost");
    }

    [Fact]
    public async Task Autumns_repeated_hour_is_kept_and_springs_skipped_hour_is_refused()
    {
        files.Clear();
        files["adders.csv"] = Adders + "11/03/2024 01:30:00,N,20,9000,1000,0\n11/03/2024 01:30:00,Y,21,9000,1000,0";
        Assert.Equal(
            [("06:30", 20), ("07:30", 21)],
            (await BackcastAsync()).Select(row => (Utc(row), (double)row["systemLambda"]!))
        );

        files["adders.csv"] = Adders + "03/10/2024 02:30:00,N,20,9000,1000,0";
        await AssertProblemAsync(await PostAsync("/api/backcast"), 422, "row 2", "does not exist");
    }

    [Fact]
    public async Task An_old_and_a_new_report_make_one_series()
    {
        files.Clear();
        files["new.csv"] =
            "SCEDTimestamp,repeatHourFlag,systemLambda,RTOLCAP,RTOFFCAP,RTORPA\n"
            + "2024-06-01T00:05:00,false,21,9000,1000,2";
        files["old.csv"] =
            "SCED Timestamp,Repeated Hour Flag,System Lamda,RTOLCAP,RTOFFCAP,RTORPA\n"
            + "06/01/2024 00:00:00,N,20,9000,1000,1";
        Assert.Equal(
            [("05:00", 1), ("05:05", 2)],
            (await BackcastAsync()).Select(row => (Utc(row), (double)row["publishedRtorpa"]!))
        );
    }

    [Fact]
    public async Task An_adder_that_the_report_lacks_is_absent_and_not_zero()
    {
        files.Clear();
        files["adders.csv"] =
            "SCEDTimestamp,RepeatedHourFlag,SystemLambda,RTOLCAP,RTOFFCAP\n06/01/2024 00:00:00,N,20,9000,1000";
        Assert.Null(Assert.Single(await BackcastAsync())["publishedRtorpa"]);
        var report = ReportReader.Read([new InputFile("adders.csv", Encoding.UTF8.GetBytes(files["adders.csv"]))]);
        Assert.Null(report.Adders!.Rtorpa);
    }

    private static double?[] Lmps(PriceResult result) =>
        [.. result.Intervals[0].Buses.Select(bus => bus.Lmp is { } lmp ? Math.Round(lmp, 4) : (double?)null)];

    private static double[] BasePoints(PriceResult result) =>
        [.. result.Intervals[0].Resources.Select(unit => Math.Round(unit.BasePointMw, 4))];

    private static string Utc(JsonNode row) =>
        ((DateTimeOffset)row["time"]!).UtcDateTime.ToString("HH:mm", CultureInfo.InvariantCulture);

    private void UseMatpower(string branches, string? costs = "2 0 0 2 10 0; 2 0 0 2 30 0")
    {
        files.Clear();
        files["two.m"] = $"""
            mpc.version = '2';
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1 1 0 345 1 1.1 0.9; 2 1 100 0 0 0 1 1 0 345 1 1.1 0.9];
            mpc.gen = [1 0 0 0 0 1 100 1 200 0; 2 0 0 0 0 1 100 1 200 0];
            mpc.branch = [{branches}];
            {(costs is null ? "" : $"mpc.gencost = [{costs}];")}
            """;
    }

    private async Task<HttpResponseMessage> PostAsync(string route, params (string, string)[] fields)
    {
        using var form = Form(files, fields);
        return await client.PostAsync(route, form);
    }

    private async Task<PriceResult> PriceAsync(params (string, string)[] fields) =>
        await ReadAsync<PriceResult>(await PostAsync("/api/price", [("version", "plain-dc"), .. fields]));

    private async Task<JsonNode[]> BackcastAsync() =>
        [.. (await ReadAsync<JsonObject>(await PostAsync("/api/backcast")))["intervals"]!.AsArray().OfType<JsonNode>()];
}

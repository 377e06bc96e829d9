using System.Diagnostics;
using System.Globalization;
using PricingDashboard.Web.Api;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

/// <summary>
/// Public grids priced through HTTP, against MATPOWER's answers and an independent proof of optimality.
/// </summary>
[Collection(nameof(ApiServer))]
[Trait("Speed", "Slow")]
public sealed class PublicCaseTests(ApiServer server)
{
    private const string Python = "/usr/bin/python3";

    private static readonly string[] UpTo2000Buses =
    [
        "pglib_opf_case5_pjm",
        "pglib_opf_case30_ieee",
        "pglib_opf_case73_ieee_rts__api",
        "pglib_opf_case118_ieee",
        "pglib_opf_case300_ieee",
        "case_ACTIVSg500",
        "pglib_opf_case1354_pegase",
        "pglib_opf_case2000_goc",
        "pglib_opf_case2000_goc__api",
        "case_ACTIVSg2000",
    ];

    private readonly HttpClient client = server.CreateClient();

    public static IEnumerable<object[]> Proofs =>
        [
            .. UpTo2000Buses
                .Concat(["pglib_opf_case4917_goc", "pglib_opf_case10000_goc"])
                .Select(name => new object[] { name, "none" }),
            .. UpTo2000Buses.Append("pglib_opf_case3012wp_k__api").Select(name => new object[] { name, "all" }),
        ];

    [SharedDataTheory]
    [InlineData("case33bw")]
    [InlineData("pglib_opf_case5_pjm")]
    [InlineData("pglib_opf_case30_ieee")]
    [InlineData("pglib_opf_case73_ieee_rts__api")]
    [InlineData("pglib_opf_case118_ieee")]
    [InlineData("pglib_opf_case300_ieee")]
    [InlineData("case_ACTIVSg500")]
    [InlineData("pglib_opf_case2000_goc")]
    [InlineData("case_ACTIVSg2000")]
    public async Task Plain_dc_matches_MATPOWER(string name)
    {
        var interval = Assert.Single(
            (await ReadAsync<PriceResult>(await PostAsync(name, ("version", "plain-dc")))).Intervals
        );

        Assert.InRange(interval.Cost / Expected("cost.csv")[name], 1 - 1e-6, 1 + 1e-6);
        var lmps = Expected($"{name}.lmp.csv");
        Assert.Equal(lmps.Count, interval.Buses.Count);
        Assert.All(interval.Buses, bus => Assert.Equal(lmps[bus.Bus], bus.Lmp!.Value, tolerance: 0.01));
    }

    [ScipyTheory]
    [MemberData(nameof(Proofs))]
    public async Task The_independent_check_finds_the_answer_optimal(string name, string contingencies)
    {
        var response = await PostAsync(
            name,
            ("version", "ordc-2015"),
            ("overrides", """{"shiftFactorCutoff": 0}"""),
            ("contingencies", contingencies)
        );
        await ReadAsync<PriceResult>(response);
        var answer = Path.Combine(server.Folder, "answer.json");
        await File.WriteAllBytesAsync(answer, await response.Content.ReadAsByteArrayAsync());

        string[] scope = contingencies == "all" ? ["--all-contingencies"] : [];
        var start = new ProcessStartInfo(
            Python,
            ["-B", Repository.Shared("tools/check_prices.py"), CasePath(name), answer, .. scope]
        )
        {
            RedirectStandardOutput = true,
        };
        using var check = Process.Start(start)!;
        var verdict = (await check.StandardOutput.ReadToEndAsync()).Trim();
        Assert.True(verdict == "optimal", verdict);
    }

    /// <summary>With many constraints at $1,000,000, rounding could pass for a difference in price.</summary>
    [SharedDataTheory]
    [InlineData("pglib_opf_case2000_goc__api")]
    [InlineData("pglib_opf_case3012wp_k__api")]
    public async Task A_hard_grid_has_the_same_answer_with_its_branches_in_reverse(string name)
    {
        var lines = await File.ReadAllLinesAsync(CasePath(name));
        var forward = await PriceAsync();
        var first = 1 + Array.FindIndex(lines, line => line.StartsWith("mpc.branch", StringComparison.Ordinal));
        lines.AsSpan(first..Array.FindIndex(lines, first, line => line.StartsWith(']'))).Reverse();

        var backward = await PriceAsync();

        Assert.All(forward.Zip(backward), pair => Assert.Equal(pair.First, pair.Second, tolerance: 0.01));

        async Task<List<double>> PriceAsync()
        {
            using var form = Form(
                new() { [$"{name}.m"] = string.Join('\n', lines) },
                ("version", "plain-dc"),
                ("contingencies", "all")
            );
            var interval = (
                await ReadAsync<PriceResult>(await client.PostAsync("/api/price", form))
            ).Intervals.Single();
            return
            [
                .. interval.Buses.Select(bus => bus.Lmp!.Value),
                .. interval.Resources.Select(unit => unit.BasePointMw),
            ];
        }
    }

    private static string CasePath(string name) =>
        Repository.Shared($"data/{(name == "case_ACTIVSg2000" ? "texas" : "networks")}/{name}.m");

    private static Dictionary<string, double> Expected(string file) =>
        File.ReadLines(Repository.Shared($"data/expected/{file}"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(cells => cells[0], cells => double.Parse(cells[1], CultureInfo.InvariantCulture));

    private async Task<HttpResponseMessage> PostAsync(string name, params (string, string)[] fields) =>
        await client.PostAsync(
            "/api/price",
            Form(new() { [$"{name}.m"] = await File.ReadAllTextAsync(CasePath(name)) }, fields)
        );

    private sealed class ScipyTheoryAttribute : TheoryAttribute
    {
        private static readonly Lazy<bool> Installed = new(() =>
        {
            using var python = File.Exists(Python)
                ? Process.Start(new ProcessStartInfo(Python, ["-c", "import scipy"]) { RedirectStandardError = true })
                : null;
            return python is not null && python.WaitForExit(Eventually.Patience) && python.ExitCode == 0;
        });

        public ScipyTheoryAttribute() =>
            Skip = Repository.SkipWithoutSharedData
                ?? (Repository.InCi || Installed.Value ? null : $"Needs {Python} with scipy.");
    }
}

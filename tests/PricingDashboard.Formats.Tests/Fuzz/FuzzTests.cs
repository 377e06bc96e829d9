using System.Globalization;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats.Export;
using PricingDashboard.Formats.Tests.Export;
using PricingDashboard.Formats.Tests.Psse;
using PricingDashboard.Formats.Tests.Reports;
using PricingDashboard.Formats.Versions;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Fuzz;

/// <summary>FUZZ_ROUNDS sets the inputs for each sample, and FUZZ_SEED the first one's seed.</summary>
[Trait("Speed", "Slow")]
public class FuzzTests
{
    private const string Statements =
        "[~, ~, ~, ~, I, T, P] = idx_bus;\nk = sqrt(4) ^ 2;\n"
        + "mpc.branch(:, [3 BR_X]) = mpc.branch(1:end, [3, 4]) / (k * 0.5);\n"
        + "if k == 2 || ~(k > 1)\n mpc.gen(1, 9) = 0;\nelse\n mpc.gen(2, 9) = Inf;\nend\n";

    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(60);
    private static readonly ParameterVersion[] Versions =
    [
        BuiltInVersions.PlainDc,
        BuiltInVersions.Default,
        BuiltInVersions.Rtc2025,
    ];

    [Theory]
    [InlineData("matpower")]
    [InlineData("raw33")]
    [InlineData("raw35")]
    [InlineData("raw30")]
    [InlineData("rawx")]
    [InlineData("con")]
    [InlineData("study")]
    [InlineData("wide")]
    [InlineData("frame")]
    [InlineData("json")]
    [InlineData("parquet")]
    [InlineData("tables")]
    [InlineData("zip")]
    [InlineData("workbook")]
    [InlineData("version")]
    public async Task A_damaged_file_gives_finite_prices_or_an_input_error(string sample)
    {
        var (damaged, intact) = await SampleAsync(sample);
        Price([.. damaged, .. intact], 0);
        var first = Setting("FUZZ_SEED", 0);
        var rounds = Setting("FUZZ_ROUNDS", 300);
        var priced = 0;
        var failures = new List<string>();

        // These send the Parquet library into an endless loop.
        int[] hard = sample == "parquet" ? [2049, 8561] : [];
        foreach (var seed in Enumerable.Range(first, rounds).Union(hard).TakeWhile(_ => failures.Count < 20))
        {
            var random = new Random(seed);
            var files = damaged.ToArray();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(files.Length);
                files[at] = new Mutator(random).Mutate(files[at]);
            }

            var thrown = await Record.ExceptionAsync(() =>
                Task.Run(() => Price([.. files, .. intact], seed)).WaitAsync(Hang)
            );
            priced += thrown is null ? 1 : 0;
            if (thrown is not (null or InputException))
            {
                var changed = files
                    .Zip(damaged)
                    .SelectMany(pair => Lines(pair.First).Except(Lines(pair.Second)))
                    .Take(3);
                failures.Add(
                    $"Seed {seed}: {string.Join(" | ", changed)}\n"
                        + $"{string.Join('\n', thrown.ToString().Split('\n').Take(4))}"
                );
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));
        Assert.True(priced >= rounds / 50, $"Only {priced} of {rounds} inputs got as far as pricing.");
    }

    private static string[] Lines(InputFile file) =>
        file.Bytes.Contains((byte)0) ? [] : System.Text.Encoding.UTF8.GetString(file.Bytes).Split('\n');

    private static int Setting(string name, int byDefault) =>
        Environment.GetEnvironmentVariable(name) is { } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : byDefault;

    private static void Price(InputFile[] files, int seed)
    {
        var version = files[0].Name == "version.json" ? VersionJson.Read(files[0]) : Versions[seed % Versions.Length];
        var options = new RunOptions { Contingencies = seed % 2 == 0 ? ContingencyScope.Listed : ContingencyScope.All };
        var market = Market.Create(
            Read([.. files.Where(file => file.Name != "version.json")]).Case,
            version.Parameters,
            options
        );
        foreach (var (summary, detail) in market.Price())
        {
            // A dead bus has no price.
            var live = detail.Prices.Islands.Select(island => island.Island).ToHashSet();
            var lmps = market.Lmps(summary.Index, detail.Prices).Where((_, bus) => live.Contains(market.IslandOf(bus)));
            double[] figures =
            [
                summary.SystemLambda,
                summary.Cost,
                summary.Adders?.Rtorpa ?? 0,
                .. detail.BasePointMw,
                .. lmps,
            ];
            Assert.True(Array.TrueForAll(figures, double.IsFinite), $"Not all finite: {string.Join(", ", figures)}");
        }
    }

    private static async Task<(InputFile[] Damaged, InputFile[] Intact)> SampleAsync(string name)
    {
        const string Dc = "'DC',1,5,10,500\n1,2\n2,2\n0\n'VSC',1,0.7\n1,2,1,-5\n2,1,1,150\n0";
        const string Transformers = RawSample.ThreeWinding + "\n1,4,0,'T',2,3\n12000,0.1,200\n345,0,3,400,450\n138,0";
        InputFile[] tables =
        [
            Buses,
            Resources,
            Offers,
            File(
                "branches.csv",
                "branch,from_bus,to_bus,reactance_pu,normal_mw,tap,shift_deg,cap\n"
                    + "L,West,East,0.1,60,1,0,500\nM,West,East,0.2,50,1.1,2,"
            ),
            File("loads.csv", "time,bus,load_mw\n2016-08-11 16:00-05:00,East,95\n2016-08-11 16:05,East,120"),
            File("telemetry.csv", "time,resource,output_mw,ramp_up_mw_min,hsl_mw\n2016-08-11 16:00,G1,50,4,180"),
            File("constraints.csv", "constraint,limit_mw\nK,70"),
            File("shift_factors.csv", "constraint,bus,shift_factor\nK,West,0.9"),
        ];
        return name switch
        {
            "matpower" => (
                [
                    File("two.m", Network + Costs + Statements),
                    File("c.m", "chgtab = [\n1 0 CT_TAREALOAD 2 CT_LOAD_ALL_P CT_REP 95;\n];"),
                ],
                []
            ),
            "raw33" => ([File("grid.raw", RawSample.Text(33, Transformers, Dc))], [RawSample.Bids, RawSample.Con]),
            "raw35" => ([File("grid.raw", RawSample.Text(35, Transformers, Dc))], [RawSample.Bids]),
            "con" => ([RawSample.Con], [File("grid.raw", RawSample.Text()), RawSample.Bids]),
            "raw30" => ([File("grid.raw", StudySample.Raw30)], [RawSample.Bids]),
            "rawx" => ([File("grid.rawx", StudySample.Rawx)], [RawSample.Bids]),
            "study" => (
                [
                    File("grid.raw", StudySample.Raw),
                    StudySample.Sub,
                    File("a.mon", "MONITOR TIES FROM AREA 1\nMONITOR INTERFACE I RATING 90\n1 2 1\nEND\nEND"),
                    File(
                        "a.con",
                        "SINGLE BRANCH IN SYSTEM 'MY GRID'\nCONTINGENCY A\nOPEN LINE FROM 1 TO 2 CKT &1\nEND"
                    ),
                ],
                [RawSample.Bids]
            ),
            "wide" => (
                [
                    File("loads.csv", "date,time (UTC),A,B\n,,MW,MW\n2024-03-04,12:00,0,90\nTotal,,0,90"),
                    File("telemetry.csv", "time,G1 hsl,G2 status\n2024-03-04 06:00,150,ON"),
                ],
                [Buses, Branches, Resources, Offers]
            ),
            "frame" => ([File("frame.csv", Cases.TodaysDisclosureTests.Packed)], []),
            "json" => (
                [File("lambda.json", TodaysReportTests.Json)],
                [File("frame.csv", Cases.TodaysDisclosureTests.Packed)]
            ),
            "parquet" => (
                [
                    await ParquetTests.WriteAsync(
                        ExportTable.Of(
                            "loads",
                            ["time", "bus", "load_mw"],
                            [
                                [CaseTimeline.DefaultTime, "East", 95.0],
                            ]
                        )
                    ),
                ],
                [Buses, Branches, Resources, Offers]
            ),
            "tables" => (tables, []),
            "zip" => ([Zip("a.zip", Branches, Resources, Offers)], [Buses]),
            "workbook" => (
                [await WorkbookInputTests.BookAsync([.. new[] { Buses, Branches, Resources, Offers }.Select(Sheet)])],
                []
            ),
            _ => ([File("version.json", VersionJson.Write(BuiltInVersions.Ordc2023))], tables),
        };
    }

    private static (string, object[][]) Sheet(InputFile table) =>
        (
            Path.GetFileNameWithoutExtension(table.Name),
            [
                .. Lines(table)
                    .Select(line =>
                        line.Split(',')
                            .Select(cell =>
                                double.TryParse(cell, CultureInfo.InvariantCulture, out var number)
                                    ? number
                                    : (object)cell
                            )
                            .ToArray()
                    ),
            ]
        );
}

using System.Collections;
using System.Text.Json;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats.Export;
using PricingDashboard.Formats.Tests.Cases;
using PricingDashboard.Formats.Tests.Samples;

namespace PricingDashboard.Formats.Tests.Export;

[Trait("Speed", "Slow")]
public class CaseExportTests
{
    public static TheoryData<string> Names => [.. ExportedCases.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public Task A_case_reads_back_bit_for_bit(string name) =>
        CheckAsync(ExportedCases.All[name].Value, name.StartsWith("zonal", StringComparison.Ordinal));

    [SharedDataFact]
    public Task The_Texas_grid_reads_back_with_its_outages_and_loads() =>
        CheckAsync(
            Upload
                .Read(
                    Upload.Shared("texas/case_ACTIVSg2000.m"),
                    Upload.Shared("texas/contab_ACTIVSg2000.m"),
                    Upload.Shared("texas/loads.csv")
                )
                .Case,
            zonal: false
        );

    [SharedDataFact]
    public Task A_RAW_network_reads_back() =>
        CheckAsync(
            Upload
                .Read(Upload.Shared("psse/RTS-GMLC.RAW"), Upload.File("offers.csv", "resource,mw,price\nG101_1,0,10"))
                .Case,
            zonal: false
        );

    /// <summary>
    /// A new member fails here until a case uses it, and then fails the round trip until it is written and read.
    /// </summary>
    [Fact]
    public void The_round_trips_use_every_member_of_a_case()
    {
        var seen = new Dictionary<string, HashSet<string>>();
        foreach (var one in ExportedCases.All.Values)
        {
            Visit(one.Value);
        }

        Assert.Contains("Bus.FixedInjectionMw", seen.Keys);
        Assert.Empty(seen.Where(member => member.Value.Count < 2).Select(member => member.Key));

        void Visit(object? value)
        {
            foreach (var item in value is IEnumerable items and not string ? items : Array.Empty<object>())
            {
                Visit(item);
            }

            foreach (
                var member in value?.GetType() is { IsArray: false } type
                && type.Assembly == typeof(MarketCase).Assembly
                    ? type.GetProperties()
                    : []
            )
            {
                var key = $"{value!.GetType().Name}.{member.Name}";
                var held = member.GetValue(value);
                var values = seen.GetValueOrDefault(key) ?? (seen[key] = []);
                values.UnionWith(values.Count < 2 ? [JsonSerializer.Serialize(held)] : []);
                Visit(held);
            }
        }
    }

    [Fact]
    public async Task Tables_that_go_on_in_further_sheets_keep_their_curves_whole()
    {
        var source = ExportedCases.All["five-bus"].Value;
        source = source with
        {
            Offers =
            [
                new(0, new([0, 1, 2], [.. Enumerable.Repeat(Engine.Offers.OfferCurve.Of((0, 1), (5, 2), (9, 3)), 3)])),
            ],
        };
        using var file = new MemoryStream();
        await WorkbookWriter.WriteAsync(file, CaseExport.Tables(source), sheetRows: 9, default);

        var read = Upload.Read(new InputFile("case.xlsx", file.ToArray()));

        Assert.True(read.Tables.Count(table => table.Table == "offers") > 1);
        Assert.Equal(Json(source), Json(read.Case));
    }

    [Theory]
    [InlineData(CaseFormat.Xlsx, false)]
    [InlineData(CaseFormat.Zip, false)]
    [InlineData(CaseFormat.Xlsx, true)]
    public async Task A_filled_template_reads_without_warnings(CaseFormat format, bool zonal)
    {
        var typed = zonal
            ? new()
            {
                ["buses.csv"] = "bus,load_mw\n1,120",
                ["portfolios.csv"] = "qse,zone,schedule_mw\nQ,1,100",
                ["balancing_bids.csv"] = "qse,zone,direction,mw,price\nQ,1,up,50,40",
            }
            : TwoBusFiles.Tables();

        var read = await ReadBackAsync(CaseTemplate.Tables().Select(Filled), format);

        Assert.Empty(read.Warnings);
        Assert.Equal(zonal ? [40] : [10, 30], FirstLmps(read.Case, zonal).Select(lmp => Math.Round(lmp, 6)));

        ExportTable Filled(ExportTable empty) =>
            typed.GetValueOrDefault($"{empty.Name}.csv")?.Trim().Split('\n') is [var header, .. var lines]
                ? ExportTable.Of(
                    empty.Name,
                    empty.Headers,
                    lines.Select(line =>
                        empty
                            .Headers.Select(column =>
                                (object?)line.Split(',').ElementAtOrDefault(Array.IndexOf(header.Split(','), column))
                            )
                            .ToArray()
                    )
                )
                : empty;
    }

    [Fact]
    public async Task The_template_explains_each_of_its_columns_and_left_empty_asks_for_resources()
    {
        var tables = CaseTemplate.Tables().ToList();
        var explained = await tables[0]
            .Rows.Where(row => row[4] is string { Length: > 0 })
            .Select(row => $"{row[0]}.{row[1]}")
            .ToHashSetAsync();

        Assert.Superset(
            tables.Skip(1).SelectMany(table => table.Headers.Select(column => $"{table.Name}.{column}")).ToHashSet(),
            explained
        );
        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            ReadBackAsync(CaseTemplate.Tables(), CaseFormat.Xlsx)
        );
        Assert.Contains("no resources", refusal.Message);
    }

    [Theory]
    [InlineData("offers.csv", "resource,mw,price,withdrawn\nG1,,,true", "expected a time")]
    [InlineData("settings.csv", "base_mva\n100\n10", "one row")]
    [InlineData("settings.csv", "base_mva\n0", "below")]
    [InlineData(
        "published_base_points.csv",
        "resource,time,published_base_point_mw\nG1,2016-08-11 16:00,5",
        "published_runs"
    )]
    public void Bad_rows_of_a_download_are_refused(string name, string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Upload.Read(Upload.Matpower, Upload.File(name, text))).Message
        );

    private static async Task CheckAsync(MarketCase source, bool zonal)
    {
        var json = Json(source);
        var lmps = FirstLmps(source, zonal);
        foreach (var format in Enum.GetValues<CaseFormat>())
        {
            var read = await ReadBackAsync(CaseExport.Tables(source), format);
            Assert.Equal(json, Json(read.Case));
            Assert.Equal(lmps, FirstLmps(read.Case, zonal));
            Assert.DoesNotContain(read.Warnings, warning => warning.Contains("ignored", StringComparison.Ordinal));
        }
    }

    private static async Task<CaseReading> ReadBackAsync(IEnumerable<ExportTable> tables, CaseFormat format)
    {
        using var file = new MemoryStream();
        await CaseExport.WriteAsync(file, tables, format);
        return Upload.Read(new InputFile(CaseExport.FileName("case", format), file.ToArray()));
    }

    private static double[] FirstLmps(MarketCase source, bool zonal)
    {
        var market = Market.Create(source, BuiltInVersions.Find(zonal ? "zonal-2005" : "ordc-2015")!.Parameters);
        return market.Lmps(market.Price().First());
    }

    // These series are independent of each other, so their order means nothing.
    private static string Json(MarketCase source) =>
        JsonSerializer.Serialize(
            source with
            {
                Telemetry = [.. source.Telemetry.OrderBy(series => (series.Resource, series.Field))],
                Offers = [.. source.Offers.OrderBy(series => series.Resource)],
            }
        );
}

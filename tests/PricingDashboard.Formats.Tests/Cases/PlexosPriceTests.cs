using System.Diagnostics;
using System.Globalization;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using Xunit.Abstractions;

namespace PricingDashboard.Formats.Tests.Cases;

/// <summary>RTS-GMLC for 5 to 18 July 2020, with the units on line that NREL's PLEXOS solution has.</summary>
[Trait("Speed", "Slow")]
public sealed class PlexosPriceTests(ITestOutputHelper output) : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pricing-rts-");

    [SharedDataFact]
    public async Task LMPs_match_the_published_ones_to_a_cent()
    {
        var line = Upload.File("dc_lines.csv", "line,from_bus,to_bus,min_mw,max_mw\nDC1,113,316,-100,100");
        var market = Market.Create(
            Upload.Read([.. await WriteCaseAsync(), line]).Case,
            BuiltInVersions.PlainDc.Parameters
        );
        var rows = await File.ReadAllLinesAsync(Repository.Shared("data/rts-gmlc/PLEXOS_DA_solution_price.csv"));
        var published = Array.ConvertAll(rows, row => row.Replace("\"", "").Split(','));
        var columns = market.Case.Buses.Select(bus => Array.IndexOf(published[0], bus.Id)).ToList();

        var gaps = market
            .Price()
            .SelectMany(
                (result, hour) =>
                    market
                        .Lmps(hour, result.Detail.Prices)
                        .Zip(columns, (lmp, column) =>
                            Math.Abs(lmp - double.Parse(published[hour + 1][column], CultureInfo.InvariantCulture))
                        )
            )
            .ToList();

        var matched = gaps.Count(gap => gap <= 0.01);
        var hours = gaps.Chunk(columns.Count).Index().Where(hour => hour.Item.Max() > 0.01);
        output.WriteLine($"{matched} of {gaps.Count} bus-hours match. The others are in:");
        hours
            .ToList()
            .ForEach(hour => output.WriteLine($"{published[hour.Index + 1][0]}, by up to {hour.Item.Max():0.00}"));
        Assert.Equal(24_528, gaps.Count);
        Assert.InRange(matched, 0.99 * gaps.Count, gaps.Count);
    }

    public void Dispose() => folder.Delete(recursive: true);

    private async Task<InputFile[]> WriteCaseAsync()
    {
        using var tool = Process.Start(
            "python3",
            [Repository.Shared("tools/rts.py"), folder.FullName, "2020-07-05", "14", "--plexos"]
        );
        await tool.WaitForExitAsync();
        Assert.Equal(0, tool.ExitCode);
        return [.. folder.GetFiles().Select(file => new InputFile(file.Name, File.ReadAllBytes(file.FullName)))];
    }
}

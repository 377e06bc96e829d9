using PricingDashboard.Engine.Cases;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class SystemTableTests
{
    [Theory]
    [InlineData("system.csv")]
    [InlineData("sheet.csv")]
    public void It_needs_neither_a_time_nor_a_prc(string name)
    {
        var read = Read(Files(name, "gas_price,peaker_net_margin,ers_mw\n3.5,120000,40")).Case;

        Assert.Empty(read.Times);
        Assert.Equal(
            (3.5, 40, 120_000),
            (
                read.SeriesOf(SystemFigure.GasPrice)!.At(0),
                read.SeriesOf(SystemFigure.ErsMw)!.At(0),
                read.OpeningPeakerNetMargin
            )
        );
    }

    [Fact]
    public void A_blank_cell_keeps_the_value_before_it()
    {
        var read = Read(
            Files("system.csv", "time,gas_price,load_shed_mw\n2021-02-15 01:00,20,0\n2021-02-15 01:05,,900")
        ).Case;

        Assert.Equal(
            (20, 900),
            (read.SeriesOf(SystemFigure.GasPrice)!.At(1), read.SeriesOf(SystemFigure.LoadShedMw)!.At(1))
        );
    }

    [Fact]
    public void A_later_margin_is_named_as_unused()
    {
        var reading = Read(
            Files("system.csv", "time,gas_price,peaker_net_margin\n2021-02-15 01:00,20,5\n2021-02-15 01:05,20,9")
        );

        Assert.Equal(5, reading.Case.OpeningPeakerNetMargin);
        Assert.Contains(reading.Warnings, warning => warning.Contains("row 3") && warning.Contains("is not used"));
    }

    [Theory]
    [InlineData("2023-01-01,0\n2023-08-10,320000", 320_000.0)]
    [InlineData("2022-12-31,320000", null)]
    [InlineData("2023-12-01,320000", null)]
    public void The_opening_margin_is_the_last_of_the_year_before_the_case_starts(string rows, double? opening)
    {
        var loads = File("loads.csv", "time,bus,load_mw\n2023-08-10 16:00,East,100");

        var reading = Read([loads, .. Files("system.csv", $"time,peaker_net_margin\n{rows}")]);

        Assert.Equal(opening, reading.Case.OpeningPeakerNetMargin);
        Assert.Equal(opening is null, reading.Warnings.Any(warning => warning.Contains("is not used")));
    }

    [Theory]
    [InlineData("", 50)]
    [InlineData("80", 40)]
    public void A_mitigated_cap_at_hsl_needs_a_lower_one_at_lsl(string cap, double atHsl)
    {
        var table = $"resource,bus,lsl_mw,hsl_mw,mitigated_cap,mitigated_cap_at_hsl\nG1,West,0,200,{cap},{atHsl}";

        var problem = Assert.Single(Refusal(Buses, File("resources.csv", table)));

        Assert.Equal((2, "mitigated_cap_at_hsl"), (problem.Row, problem.Column));
    }

    [Theory]
    [InlineData("ers_mw\n-5", 2, "ers_mw")]
    [InlineData("gas_price\n3\n4", 3, "gas_price")]
    [InlineData("time,gas_price\nsoon,4", 2, "time")]
    [InlineData("time,wind\n2021-02-15 01:00,4", 1, null)]
    [InlineData("time,gas\n2021-02-15 01:00,4", 1, "gas_price")]
    [InlineData("emergency_alert\nperhaps", 2, "emergency_alert")]
    public void A_bad_row_is_refused_with_its_place(string table, int row, string? column)
    {
        var problem = Assert.Single(Refusal(Files("system.csv", table)));

        Assert.Equal(("system.csv", row, column), (problem.File, problem.Row, problem.Column));
    }

    private static InputFile[] Files(string name, string text) =>
        [Buses, Branches, Resources, Offers, File(name, text)];
}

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
        Assert.Contains(reading.Warnings, warning => warning.Contains("row 3") && warning.Contains("Only the first"));
    }

    [Theory]
    [InlineData("ers_mw\n-5", 2, "ers_mw")]
    [InlineData("gas_price\n3\n4", 3, "gas_price")]
    [InlineData("time,gas_price\nsoon,4", 2, "time")]
    [InlineData("time,gas\n2021-02-15 01:00,4", 1, null)]
    [InlineData("emergency_alert\nperhaps", 2, "emergency_alert")]
    public void A_bad_row_is_refused_with_its_place(string table, int row, string? column)
    {
        var problem = Assert.Single(Refusal(Files("system.csv", table)));

        Assert.Equal(("system.csv", row, column), (problem.File, problem.Row, problem.Column));
    }

    private static InputFile[] Files(string name, string text) =>
        [Buses, Branches, Resources, Offers, File(name, text)];
}

using PricingDashboard.Engine.Cases;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class DcLineTableTests
{
    private const string Header = "line,from_bus,to_bus,min_mw,max_mw\n";

    private static InputFile Scheduled => File("two.m", $"{Network}{Costs}mpc.dcline = [1 2 1 10 9];");

    [Theory]
    [InlineData("dc_lines.csv")]
    [InlineData("sheet.csv")]
    public void The_table_is_known_by_its_name_or_header(string name) =>
        Assert.Equal(
            [new DcLine("Tie", 0, 1, -5, 25)],
            Read(Buses, Branches, Resources, Offers, File(name, $"{Header}Tie,West,East,-5,25")).Case.DcLines
        );

    [Theory]
    [InlineData("line,min_mw,max_mw\nDC1,-5,25", "DC1")]
    [InlineData($"{Header}Tie,1,2,-5,25", "Tie")]
    public void A_row_takes_over_a_files_line_by_its_id_or_its_ends(string table, string id)
    {
        var reading = Read(Scheduled, File("dc_lines.csv", table));

        Assert.Equal([new DcLine(id, 0, 1, -5, 25)], reading.Case.DcLines);
        Assert.All(reading.Case.Buses, bus => Assert.Equal(0, bus.FixedInjectionMw));
        Assert.DoesNotContain(reading.Warnings, warning => warning.Contains("is held at"));
    }

    [Theory]
    [InlineData("Tie,West,East,30,25", "max_mw")]
    [InlineData("Tie,West,West,0,25", "to_bus")]
    [InlineData("Tie,West,North,0,25", "to_bus")]
    [InlineData("Tie,West,East,,25", "min_mw")]
    [InlineData("Tie,West,East,0,1e30", "max_mw")]
    public void A_bad_row_is_refused_with_its_place(string row, string column)
    {
        var problem = Assert.Single(Refusal(Buses, Branches, Resources, Offers, File("dc_lines.csv", Header + row)));

        Assert.Equal(("dc_lines.csv", 2, column), (problem.File, problem.Row, problem.Column));
    }
}

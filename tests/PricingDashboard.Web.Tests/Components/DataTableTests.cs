using Bunit;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Tests.Components;

public class DataTableTests : BunitContext
{
    private static readonly Line[] Lines =
    [
        new("L10", 9),
        new("L2", -3470),
        new("<b>L1</b>", double.NaN),
        new("L3", 100),
    ];
    private Line? clicked;

    [Fact]
    public void Numbers_sort_by_value_with_blanks_last()
    {
        var table = Table();

        table.FindAll("th button")[1].Click();
        Assert.Equal(["100.00", "9.00", "-3,470.00", "–"], Cells(table, 2));

        table.FindAll("th button")[1].Click();
        Assert.Equal(["-3,470.00", "9.00", "100.00", "–"], Cells(table, 2));
    }

    [Fact]
    public void Names_sort_with_their_digits_as_numbers_and_stay_text()
    {
        var table = Table();

        table.Find("th button").Click();

        Assert.Equal(["<b>L1</b>", "L2", "L3", "L10"], Cells(table, 1));
    }

    [Fact]
    public void The_filter_searches_every_page()
    {
        var table = Table(pageSize: 3);
        table.Find("[aria-label^='Next page']").Click();
        Assert.Equal(["L3"], Cells(table, 1));

        table.Find("input").Input("l1");

        Assert.Equal(["L10", "<b>L1</b>"], Cells(table, 1));
    }

    [Fact]
    public void A_row_takes_focus_and_reports_a_click()
    {
        Table().FindAll("tbody tr[tabindex='0']")[1].Click();

        Assert.Equal(Lines[1], clicked);
    }

    [Fact]
    public void A_header_gives_its_unit_and_meaning()
    {
        var header = Table().FindAll("th button")[1];

        Assert.Contains("$/MW", header.TextContent);
        Assert.Contains("one more MW", header.GetAttribute("data-tip"));
    }

    [Theory]
    [InlineData(-0.001, "0.00", "$0.00", "0.00")]
    [InlineData(-3470, "-3,470.00", "-$3,470.00", "-3,470.00")]
    [InlineData(16.977, "16.98", "$16.98", "+16.98")]
    public void Prices_are_shown_to_the_cent(double value, string price, string dollars, string change) =>
        Assert.Equal((price, dollars, change), (Format.Price(value), Format.Dollars(value), Format.Change(value)));

    private static IEnumerable<string> Cells(IRenderedComponent<DataTable<Line>> table, int column) =>
        table.FindAll($"td:nth-child({column})").Select(cell => cell.TextContent.Trim());

    private IRenderedComponent<DataTable<Line>> Table(int pageSize = 50) =>
        Render<DataTable<Line>>(parameters =>
            parameters
                .Add(table => table.Label, "Lines")
                .Add(table => table.Items, Lines)
                .Add(table => table.PageSize, pageSize)
                .Add(table => table.OnRowClick, line => clicked = line)
                .Add(
                    table => table.Columns,
                    new TableColumns<Line>()
                        .Text("Line", line => line.Name)
                        .Price("Shadow price", line => line.Price, Format.PerMw)
                )
        );

    public sealed record Line(string Name, double Price);
}

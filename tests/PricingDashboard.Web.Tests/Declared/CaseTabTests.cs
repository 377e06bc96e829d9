using Bunit;
using PricingDashboard.Web.Components.Pages.Cases;

namespace PricingDashboard.Web.Tests.Declared;

public sealed class CaseTabTests : BunitContext
{
    public CaseTabTests() => JSInterop.Mode = JSRuntimeMode.Loose;

    [Fact]
    public void A_case_has_a_tab_for_each_table_that_it_fills() =>
        Assert.Equal(
            ["buses", "branches", "resources", "offers", "commitment", "ptp_bids"],
            CaseTabs.Of(ResultCase.DayAhead.Market().Case).Select(tab => tab.Key)
        );

    [Theory]
    [InlineData(
        "branches",
        "Branch|From|To|Reactance pu|Normal MW|Tap|Shift °|In service|Competitive",
        "L1|1|2|0.1|60.0|1|0|Yes|Yes"
    )]
    [InlineData("ptp_bids", "Bid|Source|Sink|Step MW|Price $/MWh|Block", "P|1|2|5.0|21.00|No")]
    [InlineData(
        "commitment",
        "Resource|Start-up cost $|Minimum up h|Minimum down h|On line before h",
        "G2|100.00|1|1|-5"
    )]
    public void A_tab_shows_the_declared_columns_that_are_filled(string key, string headers, string row)
    {
        var table = Render(CaseTabs.Of(ResultCase.DayAhead.Market().Case).Single(tab => tab.Key == key).Content);

        Assert.Equal(headers, Cells("th"));
        Assert.Equal(row, Cells("td"));

        string Cells(string tag) => string.Join('|', table.FindAll(tag).Select(cell => OneLine(cell.TextContent)));
    }

    private static string OneLine(string text) =>
        string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
}

using Bunit;
using PricingDashboard.Formats.Results;
using PricingDashboard.Web.Components.Pages.Runs;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Tests.Declared;

/// <summary>Declared tables and columns reach the download menu and the pages.</summary>
public sealed class ResultViewTests : BunitContext
{
    public ResultViewTests() => JSInterop.Mode = JSRuntimeMode.Loose;

    [Fact]
    public void Every_table_is_in_the_menu_of_a_market_in_which_it_has_rows()
    {
        var offered = new HashSet<string>();
        foreach (var view in ResultCase.All.Select(ViewOf))
        {
            var interval = new ResultInterval(view.Market, view.Result);
            var links = Menu(view);
            offered.UnionWith(
                ResultTables
                    .All.Where(table => table.Place is JsonPlace.Run or JsonPlace.None || table.Values(interval).Any())
                    .Select(table => table.Name)
                    .Where(name => links.Contains($"api/runs/r/export?table={name}&format=csv"))
                    .Where(name => links.Contains($"api/runs/r/export?table={name}&format=xlsx"))
            );
        }

        Assert.Equal(ResultTables.All.Select(table => table.Name).Order(), offered.Order());
    }

    [Fact]
    public void A_market_s_menu_leaves_out_the_tables_of_others() =>
        Assert.Equal(
            [
                "lmp",
                "intervals",
                "constraints",
                "base_points",
                "settlement_prices",
                "deployments",
                "balancing_settlement",
                "dc_lines",
                "unsecured_outages",
            ],
            Menu(ViewOf(ResultCase.Zonal)).Select(link => link.Split('=', '&')[1]).Distinct().Take(9)
        );

    [Fact]
    public void A_table_that_asks_for_a_tab_is_shown_by_its_headings()
    {
        var table = new ResultTable<PositionRow>("loads", "Loads", "", interval => PositionRow.Each(interval, 2))
        {
            Tab = "Bus loads",
        }
            .Text("bus", "", row => row.Interval.Case.Buses[row.Position].Id, "Bus")
            .Integer("position", "", row => row.Position)
            .Number("loadMw", "MW", "", row => row.Interval.Case.Buses[row.Position].LoadMw, "Load");

        var page = Render<RunTables>(p =>
            p.Add(t => t.View, ViewOf(ResultCase.TwoSteps)).Add(t => t.Tables, [table]).Add(t => t.Tab, "loads")
        );

        Assert.Equal(
            ["West", "0.0", "East", "150.0"],
            page.FindAll("table[aria-label='Bus loads'] td").Select(cell => cell.TextContent.Trim())
        );
    }

    [Fact]
    public void A_column_with_a_heading_follows_the_page_s_own()
    {
        var view = ViewOf(ResultCase.TwoSteps);
        var table = new ResultTable<PositionRow>("buses", "", "", (ResultInterval _) => []).Number(
            "doubled",
            "$/MWh",
            "",
            row => 2 * row.Interval.Lmps[row.Position],
            "Doubled"
        );

        var columns = ResultColumns.WithDeclared(ResultColumns.Zones, table, view, view.Buses);

        Assert.Equal(["Zone", "Name", "Load", "MCPE", "Doubled"], columns.Select(column => column.Header));
        Assert.Equal(["20.00", "1,000.00", "1,000.00"], view.Buses.Select(columns[^1].Text));
    }

    private static IntervalView ViewOf(ResultCase one)
    {
        var market = one.Market();
        return new(market, market.Price().First(), null);
    }

    private List<string> Menu(IntervalView view) =>
        [
            .. Render<RunDownloads>(p => p.Add(menu => menu.RunId, "r").Add(menu => menu.Design, view.Market.Design))
                .FindAll("a")
                .Select(link => link.GetAttribute("href")!),
        ];
}

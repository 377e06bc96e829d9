using System.Text;
using Bunit;
using PricingDashboard.Formats;
using PricingDashboard.Web.Components.Explanation;
using PricingDashboard.Web.Components.Pages.Runs;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Tests.Components;

public class ResourcePanelTests : StoredPageTest
{
    /// <summary>It holds 5 MWh, and 40 MW for five minutes take 3⅓ of them.</summary>
    [Fact]
    public async Task A_store_shows_its_energy_over_the_run()
    {
        var id = await RunAsync(
            ("resources", "resource,bus,lsl_mw,hsl_mw,soc_mwh\nG,A,0,200,\nS,A,-50,50,5"),
            ("offers", "resource,mw,price\nG,0,80\nG,200,80\nS,-50,20\nS,50,20"),
            ("loads", "time,bus,load_mw\n2016-08-11 16:00,A,40\n2016-08-11 16:05,A,40")
        );

        var page = Open(id, "resource=S");

        page.WaitForAssertion(() =>
            Assert.Equal(
                [1.667, 0, 40, 20],
                page.FindComponent<StoreHistory>()
                    .FindComponents<SeriesChart>()
                    .SelectMany(chart => chart.Instance.Lines[0].Values)
                    .Select(value => Math.Round(value, 3))
            )
        );
    }

    /// <summary>G1 and G3 each make up half of G2, so its price is halfway between their buses'.</summary>
    [Fact]
    public async Task The_Unsecured_tab_secures_a_unit_which_then_has_its_own_price()
    {
        var id = await RunAsync(
            ("buses", "bus,kv,load_mw\n1,138,0\n2,138,100"),
            ("branches", "branch,from_bus,to_bus,reactance_pu,normal_mw\nA,1,2,0.1,70"),
            ("contingencies", "contingency,branch,resource\nLoseG2,,G2"),
            ("resources", "resource,bus,lsl_mw,hsl_mw\nG1,1,0,200\nG2,2,0,100\nG3,2,0,200"),
            ("offers", "resource,mw,price\nG1,0,10\nG1,200,10\nG2,0,30\nG2,100,30\nG3,0,60\nG3,200,60")
        );
        var page = Open(id, "tab=unsecured");

        await page.WaitForElement(".unsecured-tab .notice button").ClickAsync();
        page.WaitForAssertion(() => Assert.DoesNotContain(id, Navigation.Uri));
        var secured = Open(Navigation.Uri.Split('/')[^1], "resource=G2");

        secured.WaitForAssertion(() => Assert.Contains("equals its LMP of $30.00", secured.Markup));
        Assert.Contains("Its bus's is $50.00", secured.Find(".why").TextContent);
    }

    private async Task<string> RunAsync(params (string Name, string Rows)[] tables)
    {
        var stored = await CaseStore.AddAsync(
            "Case",
            [.. tables.Select(table => new InputFile($"{table.Name}.csv", Encoding.UTF8.GetBytes(table.Rows)))]
        );
        return await PriceAsync(stored.Id, "nodal-2010");
    }

    private IRenderedComponent<RunPage> Open(string id, string query)
    {
        Navigation.NavigateTo($"runs/{id}?interval=0&{query}");
        return Render<RunPage>(parameters => parameters.Add(run => run.Id, id));
    }
}

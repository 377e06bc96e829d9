using System.Text;
using Bunit;
using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;
using PricingDashboard.Web.Components.Pages.Compare;
using PricingDashboard.Web.Components.Pages.Sweep;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Tests.Components;

/// <summary>On <see cref="TwoBusFiles"/> for an hour, in which load takes 105.5 MWh at $30.</summary>
public class ComparePageTests : StoredPageTest
{
    [Fact]
    public async Task Headlines_winners_and_attribution_follow_the_side_chosen()
    {
        var rules = BuiltInVersions.Nodal2010.Parameters;
        var capped = await VersionStore.AddAsync(
            "Capped",
            rules with
            {
                TransmissionCaps = rules.TransmissionCaps with { BaseCase = 15 },
            }
        );
        var both = await VersionStore.AddAsync("Both", capped.Parameters with { OfferCap = 20 });
        Navigation.NavigateTo(
            Links.Compare(await CaseAsync(TwoBusFiles.WithRisingLoad(12)), ["nodal-2010", capped.Id, both.Id])
        );
        var page = Render<ComparePage>();

        // The cap alone gives $25; the offer cap $20, with or without it.
        await page.WaitForElement(".attribution .actions button").ClickAsync();
        Assert.Equal(["-2.50", "-5.00", "0.00", "-7.50", "-10.00", "-5.00"], Texts(page, ".attribution td.number"));
        Assert.Equal(["3,165", "2,110", "+1,055"], Texts(page, ".stakes td.number"));
        Assert.Equal(3, (await RunStore.ListAsync()).Count);

        // Under B all 105.5 MW cross the 60 MW line at $15: rent goes from 1,200 to 1,582.50.
        await page.Find("[aria-label='Difference shown']").ChangeAsync("B");
        page.WaitForAssertion(() => Assert.Equal("-5.00", Texts(page, ".headline-card strong")[0]));
        var changes = Texts(page, ".headline-card strong");
        Assert.Equal(("Same", "+12", "+45.5", "Same"), (changes[2], changes[5], changes[6], changes[7]));
        Assert.Matches(@"^\+38[23]$", changes[3]);
    }

    [Theory]
    [InlineData("L1,1,M,0.1,60\nL2,M,2,0.1,0", "L2,M,2,0.1,60\nL1,1,M,0.1,0", "20.00")]
    [InlineData("L1,1,2,0.1,40\nL2,1,2,0.2,0\nL3,2,M,0.1,0", "L3,2,M,0.1,0\nL2,1,2,0.2,20\nL1,1,2,0.1,0", "30.00")]
    public async Task Cases_are_matched_by_name_and_equivalent_branches_are_no_difference(
        string first,
        string second,
        string shadowPrice
    )
    {
        // In parallel, L1 carries two thirds of the transfer: 20 / (2/3) = $30 on it is the same as $60 on L2.
        var a = await GridAsync("1,0\nM,0\n2,100", first, 2);
        var b = await GridAsync("2,100\n1,0\nM,0", second, 3);
        Navigation.NavigateTo($"compare?cases={a},{b}&version=nodal-2010&bus=2");
        var page = Render<ComparePage>();

        page.WaitForAssertion(() => Assert.Equal([shadowPrice, shadowPrice, "0.00"], Texts(page, ".tables td.number")));
        Assert.Contains("and 1 equivalent", page.Find(".tables td").TextContent);
        Assert.Contains("share 2 of 2 and 3 intervals", page.Markup);
        Assert.Equal(["$30.00", "$30.00"], Texts(page, ".compare-why .headline b"));
        var difference = page.FindComponents<PriceMap>()[2].Instance;
        Assert.Equal(0, Math.Abs(difference.Values[0]) + Math.Abs(difference.Values[2]), 6);
        Assert.Empty(difference.Constraints);

        Task<string> GridAsync(string buses, string branches, int intervals) =>
            CaseAsync(
                new(TwoBusFiles.WithRisingLoad(intervals))
                {
                    ["buses.csv"] = $"bus,load_mw\n{buses}",
                    ["branches.csv"] = $"branch,from_bus,to_bus,reactance_pu,normal_mw\n{branches}",
                }
            );
    }

    [Fact]
    public async Task A_sweep_of_the_cap_raises_the_price_until_the_dear_unit_runs()
    {
        var id = await CaseAsync(TwoBusFiles.WithRisingLoad(12));
        Navigation.NavigateTo(
            $"sweep?case={id}&version=nodal-2010&parameter=transmissionCaps.baseCase&from=5&to=35&steps=4"
        );
        var page = Render<SweepPage>();

        page.WaitForAssertion(() =>
            Assert.Equal(["15.00", "25.00", "30.00", "30.00"], Texts(page, "tbody td:nth-child(2)"))
        );
        Assert.Empty(await RunStore.ListAsync());

        await page.Find("[aria-label=To]").ChangeAsync("3,5");
        await page.Find("form").SubmitAsync();
        Assert.Contains("'3,5' is not a number", page.WaitForElement("[role=alert]").TextContent);
    }

    private static List<string> Texts(IRenderedComponent<ComponentBase> page, string selector) =>
        [.. page.FindAll(selector).Select(cell => cell.TextContent.Trim())];

    private async Task<string> CaseAsync(Dictionary<string, string> tables) =>
        (
            await CaseStore.AddAsync(
                "Two buses",
                [.. tables.Select(table => new InputFile(table.Key, Encoding.UTF8.GetBytes(table.Value)))]
            )
        ).Id;
}

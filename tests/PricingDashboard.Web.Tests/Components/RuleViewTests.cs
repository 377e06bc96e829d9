using System.Text;
using Bunit;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;
using PricingDashboard.Web.Components.Pages.Runs;
using PricingDashboard.Web.Components.Pages.Versions;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Tests.Components;

/// <summary>The case is <see cref="MitigatedFiles"/>.</summary>
public class RuleViewTests : StoredPageTest
{
    [Fact]
    public async Task The_steps_show_who_was_mitigated_and_lead_to_its_curves()
    {
        var page = await RunAsync("ordc-2015", "tab=steps&step=1");

        Assert.Equal(
            ["10.00", "–", "60.00", "500.00", "60.00", "0.0", "50.0", "60.00"],
            Numbers(page, "Mitigated resources")
        );
        Assert.Equal(["50.00"], Numbers(page, "Constraints of step 2"));
        Assert.Equal([10, 10], page.FindComponent<PriceMap>().Instance.Values.Select(lmp => Math.Round(lmp, 6)));

        await page.Find("table[aria-label='Mitigated resources'] tbody tr").ClickAsync();
        Assert.Contains("resource=Dear", Location);
        Assert.Contains("Proxy: Partial curve", page.WaitForElement(".resource-offer").TextContent);
    }

    [Fact]
    public async Task A_version_without_mitigation_says_that_one_step_was_enough() =>
        Assert.Contains("this version does not mitigate", (await RunAsync("plain-dc", "tab=steps")).Markup);

    [Fact]
    public async Task Reserves_are_broken_down_with_what_the_low_prc_rule_took()
    {
        var page = await RunAsync("ordc-2023", "tab=reserves");

        Assert.Equal(
            ["600.0", "-150.0", "0.0", "0.0", "0.0", "-4.5", "0.0", "445.5"],
            Numbers(page, "Terms of RTOLCAP")
        );
        Assert.Equal(["100.0", "0.0", "0.0", "0.0", "-1.0", "-99.0", "0.0"], Numbers(page, "Terms of RTOFFCAP"));
        Assert.Equal(["1", "80.0", "0.0"], Numbers(page, "Excluded from reserves"));
        Assert.Contains("off-line reserves do not count", Assert.Single(page.FindAll(".reserves .notice")).TextContent);
    }

    [Fact]
    public async Task A_floor_that_the_cap_cuts_names_both()
    {
        var rules = BuiltInVersions.Ordc2023.Parameters;
        var ordc = rules.Ordc! with
        {
            Voll = 65,
            MinimumContingencyMw = 0,
            LowPrcMw = null,
            SingleCurve = new() { Mu = 0, Sigma = 1 },
        };

        var page = await RunAsync(
            (await VersionStore.AddAsync("Tight", rules with { Ordc = ordc })).Id,
            "tab=reserves"
        );

        Assert.Collection(
            page.FindAll(".reserves .notice"),
            floor =>
                Assert.Matches(
                    @"of \$20.00 applies, but the cap wins:\s+the curves alone give \$0.00",
                    floor.TextContent
                ),
            cap => Assert.Contains("leaves $5.00", cap.TextContent)
        );
    }

    [Fact]
    public async Task The_offer_cap_tab_charts_the_margin_and_lists_each_switch()
    {
        var page = await RunAsync("ordc-2023", "tab=cap&interval=12", EmergencyFiles.Tables());

        var chart = page.FindComponent<OfferCapView>().FindComponent<SeriesChart>().Instance;
        Assert.Equal(["Margin", "Threshold", "Cap switch"], chart.Lines.Select(line => line.Name));
        Assert.Contains("62,480 $/MW", page.Find(".offer-cap h3").TextContent);
        Assert.Equal(["2,000.00", "2,000.00"], Numbers(page, "Switches of the offer cap"));
        Assert.Contains("Emergency Pricing Program", page.Find(".stats").TextContent);
    }

    [Theory]
    [InlineData("ordc-2015", true)]
    [InlineData("ordc-2023", false)]
    public void The_single_curve_replaces_the_distributions(string id, bool shown)
    {
        var page = Render<VersionDetail>(parameters => parameters.Add(version => version.Id, id));

        page.WaitForElement(".sheet");
        Assert.Equal(shown, page.Markup.Contains("Reserve error distributions", StringComparison.Ordinal));
    }

    private static IEnumerable<string> Numbers(IRenderedComponent<RunPage> page, string table) =>
        page.FindAll($"table[aria-label='{table}'] td.number").Select(cell => cell.TextContent.Trim());

    private async Task<IRenderedComponent<RunPage>> RunAsync(
        string version,
        string query,
        Dictionary<string, string>? tables = null
    )
    {
        var stored = await CaseStore.AddAsync(
            "Pocket",
            [
                .. (tables ?? MitigatedFiles.Tables()).Select(file => new InputFile(
                    file.Key,
                    Encoding.UTF8.GetBytes(file.Value)
                )),
            ]
        );
        var id = await PriceAsync(stored.Id, version);
        Navigation.NavigateTo($"runs/{id}?{query}");
        var page = Render<RunPage>(parameters => parameters.Add(run => run.Id, id));
        page.WaitForElement(".tables");
        return page;
    }
}

using System.Text;
using Bunit;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;
using PricingDashboard.Web.Components.Pages.Caps;

namespace PricingDashboard.Web.Tests.Components;

public class CapsPageTests : StoredPageTest
{
    [Fact]
    public async Task The_calculator_opens_on_the_proposal_and_keeps_its_inputs_in_the_url()
    {
        var page = Open("");
        page.WaitForAssertion(() =>
            Assert.Equal(["345 kV", "4,500.00", "4,733.00", "+233.00"], Cells(page, "Caps by constraint type", 3))
        );

        await page.Find("input[name=fuelPrice]").ChangeAsync("3");

        page.WaitForAssertion(() => Assert.Equal("1,000.00", Cells(page, "Caps by constraint type", 3)[2]));
        Assert.Equal("caps?fuelPrice=3", Location);
    }

    [Theory]
    [InlineData("fuelPrice=3,5", "Fuel price must be a number")]
    [InlineData("impact69=0", "Impact, 69 kV must be a number from 0.0001")]
    [InlineData("fuelPrice=1", "must be above the cheap offer")]
    [InlineData("tab=figures&shiftFactor=60", "from 0 to 1")]
    [InlineData("tab=bounds&impact=0", "Impact of the pair must be a number")]
    [InlineData("tab=bounds&hsl=50", "HSL must be above")]
    [InlineData("tab=irresolvable&run=gone", "gone")]
    [InlineData("version=gone", "There is no version 'gone'")]
    [InlineData("tab=cutoff&case=gone", "gone")]
    [InlineData("tab=evaluate&version=ordc-2015&cases=gone", "gone")]
    public void A_mistyped_link_says_what_is_wrong(string query, string cause)
    {
        var page = Open(query);

        page.WaitForAssertion(() => Assert.Contains(cause, page.Find(".notice.error").TextContent));
        Assert.Empty(page.FindAll(".cap-save button:not([disabled])"));
    }

    [Theory]
    [InlineData("", "The constraint gives way first.")]
    [InlineData("&shiftFactor=0.66&offer=32", "Power balance gives way first.")]
    [InlineData("&shiftFactor=0.66&offer=32&version=ordc-2015", "The constraint gives way first.")]
    public void Figure_4_follows_the_unit_and_the_version(string query, string verdict)
    {
        var page = Open($"tab=figures{query}");

        page.WaitForAssertion(() => Assert.Equal(verdict, page.Find(".notice strong").TextContent));
    }

    [Fact]
    public async Task Saved_caps_are_evaluated_against_their_parent()
    {
        // A cap of 1 / 0.2 = $5 refuses the $20 redispatch, so the line runs 40 MW over for five minutes.
        var id = await AddCaseAsync();
        var page = Open("method=component&component=1&threshold=0.2");
        await page.WaitForElement(".cap-save input").InputAsync("Low caps");
        await page.Find(".cap-save").SubmitAsync();
        await page.WaitForElement(".cap-cases input").ChangeAsync(true);
        await page.Find("form").SubmitAsync();

        page.WaitForAssertion(() =>
            Assert.Equal(
                ["Two buses", "Done", "30.00 → 15.00", "-15.00", "30.00 → 15.00", "0 → 1", "0.0 → 3.3", "0.0 → 0.0"],
                Cells(page, "Evaluation", 0)
            )
        );
        Assert.Equal(
            $"compare?case={id}&versions=nodal-2010,low-caps",
            Uri.UnescapeDataString(page.Find("td a").GetAttribute("href")!)
        );
        Assert.Contains($"cases={id}", Location);
    }

    [Fact]
    public async Task A_typed_cutoff_joins_the_usual_ones()
    {
        var page = Open($"tab=cutoff&case={await AddCaseAsync()}&at=0.03");

        page.WaitForAssertion(() =>
            Assert.Equal(["60.0", "60.0", "60.0", "0.00", "20.00"], Cells(page, "Optimised and true flows", 0).Skip(2))
        );
        Assert.Equal("0.03", Cells(page, "Effect of each cutoff", 5)[0]);
    }

    [Fact]
    public void The_calculator_lists_the_proposal_s_pairs()
    {
        var page = Open("");

        page.WaitForAssertion(() =>
            Assert.Equal(
                ["-0.02", "0.01", "0.03", "4,733.00", "Base case, Generic, Cascading, 345 kV"],
                Cells(page, "Pairs of shift factors", 1)
            )
        );
    }

    [Fact]
    public void The_bounds_open_on_the_practice_s_example()
    {
        const string Example = "table[aria-label^='The cap needed'] td.number";
        var page = Open("tab=bounds");

        page.WaitForAssertion(() =>
            Assert.Equal(
                ["150,000.00", "3,000.00", "75,000.00", "5,000.00", "100.00", "2,500.00"],
                page.FindAll(Example).Take(6).Select(cell => cell.TextContent.Trim())
            )
        );
        Assert.Equal(["500.00", "25,000,000", "100.00", "250.0", "25.0"], Cells(page, "Bounds of each cap", 0)[2..]);
    }

    [Fact]
    public async Task An_irresolvable_constraint_s_cap_is_tried()
    {
        const string Outcomes = "The run with and without the caps";
        var run = await PriceAsync(await AddCaseAsync(PocketFiles.Tables()), "nodal-2010");
        var page = Open($"tab=irresolvable&run={run}");
        page.WaitForAssertion(() =>
            Assert.Equal(
                ["IMPORT", "2016-08-11", "Trigger", "2,500.00", "5,000.00", "Edge"],
                Cells(page, "Caps of irresolvable constraints", 0).Take(6)
            )
        );

        await page.WaitForElement(".cap-save").SubmitAsync();

        page.WaitForAssertion(() => Assert.Equal(["With the caps", "1,260.00"], Cells(page, Outcomes, 1).Take(2)));
        Assert.Equal(["Original", "2,510.00"], Cells(page, Outcomes, 0).Take(2));
    }

    [Fact]
    public async Task The_cutoff_study_keeps_a_lowered_offer_cap()
    {
        // A day at $30 earns a peaker far more than $1, so on the third day G2's offer is capped at $20.
        var version = await VersionStore.AddAsync(
            "Low cap",
            BuiltInVersions.Nodal2010.Parameters with
            {
                LowCap = new() { Threshold = 1, Price = 20 },
            }
        );
        var id = await AddCaseAsync(
            new(TwoBusFiles.WithRisingLoad(577))
            {
                ["resources.csv"] = "resource,bus,lsl_mw,hsl_mw\nG1,1,0,200\nG2,2,0,900\n",
                ["offers.csv"] = "resource,mw,price\nG1,0,10\nG1,200,10\nG2,0,30\nG2,900,30\n",
                ["system.csv"] = "time,gas_price\n2016-08-11 00:00,1\n",
            }
        );
        await PriceAsync(id, version.Id);

        var page = Open($"tab=cutoff&case={id}&version={version.Id}&interval=576");

        page.WaitForAssertion(() => Assert.Equal("20.00", Cells(page, "Effect of each cutoff", 0).ElementAt(5)));
    }

    private static string[] Cells(IRenderedComponent<CapsPage> page, string table, int row) =>
        [
            .. page.FindAll($"table[aria-label='{table}'] tbody tr:nth-child({row + 1}) td")
                .Select(cell => cell.TextContent.Trim()),
        ];

    private async Task<string> AddCaseAsync(Dictionary<string, string>? tables = null)
    {
        var files = (tables ?? TwoBusFiles.Tables()).Select(file => new InputFile(
            file.Key,
            Encoding.UTF8.GetBytes(file.Value)
        ));
        return (await CaseStore.AddAsync("Two buses", [.. files])).Id;
    }

    private IRenderedComponent<CapsPage> Open(string query)
    {
        Navigation.NavigateTo($"caps?{query}");
        return Render<CapsPage>();
    }
}

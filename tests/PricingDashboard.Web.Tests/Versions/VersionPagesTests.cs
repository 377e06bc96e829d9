using AngleSharp.Dom;
using Bunit;
using Microsoft.AspNetCore.Components.Forms;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats.Versions;
using PricingDashboard.Web.Components.Pages.Versions;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Tests.Versions;

public class VersionPagesTests : StoredPageTest
{
    [Fact]
    public void The_difference_table_sets_three_versions_side_by_side()
    {
        var table = Render<ParameterDiffTable>(p =>
            p.Add(t => t.Versions, [BuiltInVersions.Nodal2010, BuiltInVersions.Ordc2014, BuiltInVersions.Ordc2015])
        );
        var rows = table
            .FindAll("tbody tr")
            .ToDictionary(
                row => row.Children[0].TextContent.Trim(),
                row => row.Children.Skip(1).Select(cell => cell.TextContent)
            );
        Assert.Equal(["3,000 $/MWh", "7,000 $/MWh", "9,000 $/MWh"], rows["Offer cap"]);
        Assert.Equal(["not used", "9,000 $/MWh", "9,000 $/MWh"], rows["VOLL"]);
        Assert.Equal(["–", "over 150 MW: 7,001 $/MWh", "up to 200 MW: 7,500 $/MWh"], rows["Step 9"]);
        Assert.DoesNotContain(rows.Keys, label =>
            label is "Base-case cap" or "Step 1" || label.StartsWith("Winter", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_version_shows_sources_and_marks_the_unverified()
    {
        var page = Render<VersionDetail>(p => p.Add(d => d.Id, "nodal-2010"));
        var marked = page.WaitForElements("tr:has(.badge.warning) th").Select(cell => cell.TextContent.Trim());
        var unverified = BuiltInVersions
            .Nodal2010.Sources.Where(source => source.Value.Unverified)
            .Select(source => ParameterCatalog.Find(source.Key)!.Label);
        Assert.Equal(unverified.Order(), marked.Order());
        Assert.Contains("Under-generation penalty", marked);
        Assert.DoesNotContain("Base-case cap", marked);
    }

    [Fact]
    public async Task The_editor_saves_a_child_with_what_was_typed()
    {
        var page = Edit();
        await Field(page, "VOLL").InputAsync("5,000");
        await Field(page, "Offer floor").InputAsync("");
        await Field(page, "Summer 15-18 mu").InputAsync("904");
        await Field(page, "Reserve formula").ChangeAsync("1, before NPRR555");
        await page.Find("form input").ChangeAsync("Low VOLL");
        await page.Find("form").SubmitAsync();

        var saved = await VersionStore.GetAsync("low-voll");
        var ordc = saved.Parameters.Ordc!;
        Assert.Equal(
            ("versions/low-voll", "ordc-2015", 5000, null, 1),
            (Location, saved.ParentId, ordc.Voll, saved.Parameters.OfferFloor, ordc.ReserveFormula)
        );
        Assert.Equal(
            new(Season.Summer, 5, 904, 1284.96),
            Assert.Single(ordc.Distributions.Except(PublishedTables.ReserveErrors))
        );
    }

    [Theory]
    [InlineData("Delta", "0,5", "needs a number")]
    [InlineData("Delta", "2", "out of range")]
    [InlineData("VOLL", "", "needs a number")]
    [InlineData("Offer cap", "high", "needs a number")]
    [InlineData("Step 2 price", "100", "step 2")]
    [InlineData("Fall 3-6 sigma", "0", "sigma must be above 0")]
    public async Task A_bad_value_is_explained_and_blocks_saving(string label, string typed, string cause)
    {
        var page = Edit();
        await Field(page, label).InputAsync(typed);
        Assert.Contains(cause, page.Find(".parameter-field [role=alert]").TextContent, StringComparison.Ordinal);
        Assert.True(page.Find("button[type=submit]").HasAttribute("disabled"));
    }

    [Fact]
    public async Task The_plot_follows_the_steps()
    {
        var page = Edit();
        await Field(page, "Remove step 10").ClickAsync();
        await Field(page, "Split step 1").ClickAsync();
        Assert.Contains(
            "\"x\":[0,2.5,5,10,20,30,40,50,100,150,250]",
            page.FindComponent<Chart>().Instance.Figure.ToJson(),
            StringComparison.Ordinal
        );
        Assert.Empty(page.FindAll("[role=alert]"));
    }

    [Fact]
    public async Task Switching_the_ORDC_off_and_on_keeps_its_values()
    {
        var page = Edit();
        await Field(page, "VOLL").InputAsync("12000");
        await Field(page, "ORDC adders").ChangeAsync(false);
        Assert.Empty(page.FindAll("input[aria-label=VOLL]"));
        await Field(page, "ORDC adders").ChangeAsync(true);
        Assert.Equal("12000", Field(page, "VOLL").GetAttribute("value"));
    }

    [Fact]
    public async Task An_edited_export_is_imported_as_a_child_without_the_old_source()
    {
        var page = Render<VersionList>();
        var edited = VersionJson
            .Write(BuiltInVersions.Ordc2015)
            .Replace("\"voll\": 9000", "\"voll\": 5000", StringComparison.Ordinal);
        page.FindComponent<InputFile>().UploadFiles(InputFileContent.CreateFromText(edited, "mine.json"));
        page.WaitForAssertion(() => Assert.Equal("versions/ordc-2015-imported", Location));

        var saved = await VersionStore.GetAsync("ordc-2015-imported");
        Assert.Equal(
            ("ordc-2015", 5000, "Set in ORDC, 2015 (imported)"),
            (saved.ParentId, saved.Parameters.Ordc!.Voll, saved.Sources["ordc.voll"].Text)
        );
    }

    [Fact]
    public async Task A_bad_import_lists_its_faults_and_saves_nothing()
    {
        var page = Render<VersionList>();
        page.FindComponent<InputFile>().UploadFiles(InputFileContent.CreateFromText("""{"<b>": 1}""", "bad.json"));
        Assert.StartsWith(
            "bad.json: <b>: is an unknown key",
            page.WaitForElement(".problems li").TextContent,
            StringComparison.Ordinal
        );
        Assert.Equal(BuiltInVersions.All.Count, (await VersionStore.ListAsync()).Count);
    }

    private static IElement Field(IRenderedComponent<VersionEditor> page, string label) =>
        page.WaitForElement($":is(input, select, button)[aria-label='{label}']");

    private IRenderedComponent<VersionEditor> Edit() =>
        Render<VersionEditor>(p => p.Add(editor => editor.Id, "ordc-2015"));
}

using Bunit;
using Microsoft.AspNetCore.Components.Forms;
using PricingDashboard.Web.Components.Pages.Lolp;

namespace PricingDashboard.Web.Tests.Lolp;

public class LolpPageTests : StoredPageTest
{
    internal const string History =
        "date,hour_ending,ha_reserve_mw,sced_reserve_mw\n2016-08-11,15,100,0\n"
        + "2016-08-11,16,300,0\n2016-08-11,17,500,0\n2016-08-11,20,1,";

    internal const string ShedHistory =
        "date,hour_ending,ha_reserve_mw,sced_reserve_mw,firm_load_shed_mw\n2021-02-15,13,300,200,40";

    [Fact]
    public void A_parent_with_formula_3_adds_load_shed_to_the_discounted_error()
    {
        Navigation.NavigateTo("lolp?parent=ordc-2020&discount=true");
        var page = Render<LolpPage>();
        page.WaitForElement("input[name=discount]");
        page.WaitForElement("input[type=file]:not([disabled])");
        page.FindComponent<InputFile>().UploadFiles(InputFileContent.CreateFromText(ShedHistory, "history.csv"));
        var cells = page.WaitForElements("table[aria-label='Hourly errors'] tbody tr > *");
        Assert.Equal(["297.0", "198.0", "1", "40.0", "139.0"], cells.Skip(1).Select(cell => cell.TextContent.Trim()));
    }

    [Fact]
    public async Task An_upload_is_flagged_and_saved()
    {
        var page = Render<LolpPage>();
        page.WaitForElement("input[type=file]:not([disabled])");
        page.FindComponent<InputFile>().UploadFiles(InputFileContent.CreateFromText(History, "history.csv"));
        var rows = page.WaitForElements("table[aria-label=Distributions] tbody tr");
        Assert.Equal(23, rows.Count(row => row.TextContent.Contains("keeps the parent's", StringComparison.Ordinal)));
        Assert.Single(page.FindAll("table[aria-label='Unmatched hours'] tbody tr"));

        await page.Find("input[name=name]").ChangeAsync("Mine");
        await page.Find("form").SubmitAsync();
        Assert.Equal("versions/mine", Location);
        Assert.Contains(
            new(Engine.Parameters.Season.Summer, 5, 300, 200),
            (await VersionStore.GetAsync("mine")).Parameters.Ordc!.Distributions
        );
    }

    [Fact]
    public void The_sample_matches_every_hour_of_its_forty_days()
    {
        Navigation.NavigateTo("lolp?data=sample");
        var stats = Render<LolpPage>().WaitForElements(".stat dd");
        Assert.Equal(["960", "0"], stats.Take(2).Select(stat => stat.TextContent.Trim()));
    }
}

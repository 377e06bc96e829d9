using System.Text;
using Bunit;
using Microsoft.AspNetCore.Components.Forms;
using PricingDashboard.Engine;
using PricingDashboard.Web.Components.Pages.Cases;

namespace PricingDashboard.Web.Tests.Cases;

public class CasePagesTests : StoredPageTest
{
    private static readonly (string Name, string Text)[] Tables =
    [
        ("buses.csv", "bus,load_mw\nNorth,50\n"),
        ("resources.csv", "resource,bus,lsl_mw,hsl_mw\nUnit,North,0,100\n"),
        ("offers.csv", "resource,mw,price\nUnit,0,20\nUnit,100,35.5\n"),
    ];

    [Fact]
    public async Task A_refused_upload_stores_nothing_and_a_mended_file_replaces_its_namesake()
    {
        var page = Render<CaseUpload>();
        Choose(page, [("buses.csv", "bus,load_mw\nNorth,lots\n"), .. Tables[1..]]);
        await page.Find("form").SubmitAsync();
        Assert.Contains(
            "buses.csv, row 2, column load_mw",
            page.Find(".problems").TextContent,
            StringComparison.Ordinal
        );
        Assert.Empty(await CaseStore.ListAsync());

        Choose(page, Tables[0]);
        await page.Find("form input").ChangeAsync("Tiny");
        await page.Find("form").SubmitAsync();
        var stored = Assert.Single(await CaseStore.ListAsync());
        Assert.Equal(("Tiny", 3, $"cases/{stored.Id}"), (stored.Name, stored.FileNames.Count, Location));
    }

    [Fact]
    public async Task The_address_chooses_the_table()
    {
        Navigation.NavigateTo("cases/any?table=offers");
        var page = await OpenAsync();
        var prices = page.WaitForElements("table[aria-label=Offers] td:last-child")
            .Select(cell => cell.TextContent.Trim());
        Assert.Equal(["20.00", "35.50"], prices);
    }

    [Fact]
    public async Task The_version_in_force_is_suggested_but_not_chosen()
    {
        var page = await OpenAsync();
        await page.Find("#price-time").ChangeAsync("2021-06-14T16:00:00");
        Assert.Equal("ordc-2015", page.Find("#price-version").GetAttribute("value"));

        await page.Find("button[aria-label='Use Low offer cap, 2021']").ClickAsync();
        Assert.Equal("ordc-2021", page.Find("#price-version").GetAttribute("value"));
    }

    [Fact]
    public async Task Price_starts_a_run_with_the_choices_made()
    {
        var page = await OpenAsync();
        await page.Find("#price-version").ChangeAsync("plain-dc");
        await page.Find("#price-scope").ChangeAsync("None");
        await page.Find("#price-time").ChangeAsync("2016-01-05T07:00:00");
        await page.Find(".price-form .primary").ClickAsync();

        var run = Assert.Single(await RunStore.ListAsync());
        Assert.Equal(($"runs/{run.Id}", "plain-dc"), (Location, run.VersionId));
        Assert.Equal(
            new RunOptions { Contingencies = ContingencyScope.None, Time = new(2016, 1, 5, 13, 0, 0, TimeSpan.Zero) },
            run.Options
        );
    }

    [Fact]
    public async Task A_time_that_the_clocks_skip_is_refused()
    {
        var page = await OpenAsync();
        await page.Find("#price-time").ChangeAsync("2016-03-13T02:30:00");
        await page.Find(".price-form .primary").ClickAsync();
        Assert.Contains("does not exist", page.Find("[role=alert]").TextContent, StringComparison.Ordinal);
        Assert.Empty(await RunStore.ListAsync());
    }

    [Fact]
    public async Task Compare_leads_to_both_versions()
    {
        var page = await OpenAsync();
        await page.Find(".price-form button:not(.primary)").ClickAsync();
        Assert.Equal(
            $"compare?case={page.Instance.Id}&versions=ordc-2015,nodal-2010",
            Uri.UnescapeDataString(Location)
        );
    }

    [Fact]
    public void An_unknown_case_says_so() =>
        Assert.Contains(
            "no case “gone”",
            Render<CaseDetail>(p => p.Add(d => d.Id, "gone")).WaitForElement(".empty").TextContent,
            StringComparison.Ordinal
        );

    private static void Choose(IRenderedComponent<CaseUpload> page, params (string Name, string Text)[] files) =>
        page.FindComponent<InputFile>()
            .UploadFiles([.. files.Select(file => InputFileContent.CreateFromText(file.Text, file.Name))]);

    private async Task<IRenderedComponent<CaseDetail>> OpenAsync()
    {
        var stored = await CaseStore.AddAsync(
            "Tiny",
            [.. Tables.Select(file => new Formats.InputFile(file.Name, Encoding.UTF8.GetBytes(file.Text)))]
        );
        var page = Render<CaseDetail>(p => p.Add(detail => detail.Id, stored.Id));
        page.WaitForElement("[role=tabpanel]");
        return page;
    }
}

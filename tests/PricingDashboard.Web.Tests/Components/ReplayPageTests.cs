using System.Text;
using Bunit;
using PricingDashboard.Formats;
using PricingDashboard.Web.Components.Pages.Cases;
using PricingDashboard.Web.Components.Pages.Replay;

namespace PricingDashboard.Web.Tests.Components;

/// <summary>Our lambdas are 25 and 27. Of five base points, two are 10 MW from ERCOT's.</summary>
public class ReplayPageTests : StoredPageTest
{
    [Fact]
    public async Task Errors_are_against_the_published_lambdas_of_24_and_30()
    {
        var page = await OpenAsync(
            new() { ["day.csv"] = DisclosureFiles.Small, ["lambda.csv"] = DisclosureFiles.SmallLambdas }
        );

        page.WaitForAssertion(() =>
            Assert.Equal(
                ["2.00 $/MWh", "-1.00 $/MWh", "-3.00 $/MWh", "4.0 MW"],
                page.FindAll(".stat dd").Skip(1).Take(4).Select(stat => stat.TextContent.Trim())
            )
        );
        Assert.Contains("Congestion is absent", page.Find("[role=note]").TextContent);
        Assert.DoesNotContain("implied", page.Markup, StringComparison.OrdinalIgnoreCase);
        Assert.Equal(["A", "B"], page.FindAll("tbody a").Select(link => link.TextContent).Order());
        await page.Find("tbody tr").ClickAsync();
        Assert.EndsWith("interval=1", Location);
    }

    [Fact]
    public async Task An_implied_lambda_is_called_so()
    {
        var page = await OpenAsync(new() { ["day.csv"] = DisclosureFiles.Small });

        page.WaitForAssertion(() =>
            Assert.Contains("implied by ERCOT's marginal units", page.Find("[role=note]").TextContent)
        );
    }

    [Fact]
    public async Task Another_case_has_nothing_to_compare()
    {
        var page = await OpenAsync(TwoBusFiles.Tables());

        page.WaitForAssertion(() => Assert.Contains("nothing to compare", page.Find(".empty").TextContent));
    }

    [Fact]
    public async Task The_upload_form_takes_a_load()
    {
        var page = Render<CaseUpload>();
        page.FindComponent<Microsoft.AspNetCore.Components.Forms.InputFile>()
            .UploadFiles(InputFileContent.CreateFromText(DisclosureFiles.Small, "day.csv"));
        await page.Find("[name=loadMw]").ChangeAsync("lots");
        await page.Find("form").SubmitAsync();
        Assert.Contains("expected a load in MW", page.Find(".problems").TextContent);

        await page.Find("[name=loadMw]").ChangeAsync("1,200");
        await page.Find("form").SubmitAsync();
        var stored = await CaseStore.LoadAsync(Assert.Single(await CaseStore.ListAsync()).Id);
        Assert.Equal([1200, 1200], stored.Loads.Single().Mw.Values);
    }

    private async Task<IRenderedComponent<ReplayPage>> OpenAsync(Dictionary<string, string> files)
    {
        var stored = await CaseStore.AddAsync(
            "Day",
            [.. files.Select(file => new InputFile(file.Key, Encoding.UTF8.GetBytes(file.Value)))]
        );
        var id = await PriceAsync(stored.Id, "nodal-2010");
        Navigation.NavigateTo($"runs/{id}/replay");
        return Render<ReplayPage>(parameters => parameters.Add(page => page.Id, id));
    }
}

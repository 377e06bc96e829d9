using System.Text;
using Bunit;
using PricingDashboard.Formats;
using PricingDashboard.Web.Components.Pages.Cases;
using PricingDashboard.Web.Components.Pages.WhatIf;

namespace PricingDashboard.Web.Tests.Components;

public class WhatIfPageTests : StoredPageTest
{
    [Fact]
    public async Task A_change_that_is_typed_is_saved_and_opens_beside_its_parent()
    {
        var page = await OpenAsync("constraint=L1~~forward");
        Assert.Contains("shadow price of $20.00/MW", page.Find(".hint").TextContent);

        await page.Find("#change-amount").ChangeAsync("80");
        await page.Find(".button.primary").ClickAsync();

        var child = Assert.Single(await CaseStore.ListAsync(), stored => stored.Derivation is not null);
        Assert.Equal(
            $"compare?cases={child.Derivation!.ParentId},{child.Id}&version=nodal-2010",
            Uri.UnescapeDataString(Location)
        );
        Assert.Equal(80, (await CaseStore.LoadAsync(child.Id)).Branches[0].NormalMw);
        var detail = Render<CaseDetail>(parameters => parameters.Add(shown => shown.Id, child.Id));
        detail.WaitForAssertion(() =>
            Assert.StartsWith("Rate branch L1 at 80 MW", detail.Find(".changes li").TextContent)
        );
    }

    [Fact]
    public async Task Changes_live_in_the_link_and_a_mistake_loses_none()
    {
        var page = await OpenAsync(
            "bus=2&changes=" + Uri.EscapeDataString("""[{"kind":"resourceOut","resource":"G1"}]""")
        );
        page.WaitForElement(".changes li");

        await page.Find("#change-amount").ChangeAsync("1,5");
        await page.Find("form").SubmitAsync();
        Assert.Contains("'1,5' is not a number", page.Find(".notice.error").TextContent);

        await page.Find("#change-amount").ChangeAsync("1.5");
        await page.Find("form").SubmitAsync();
        await page.Find(".changes button").ClickAsync();
        Assert.EndsWith("""changes=[{"kind":"addLoad","bus":"2","mw":1.5}]""", Uri.UnescapeDataString(Location));
    }

    private async Task<IRenderedComponent<WhatIfPage>> OpenAsync(string query)
    {
        var stored = await CaseStore.AddAsync(
            "Two buses",
            [.. TwoBusFiles.Tables().Select(file => new InputFile(file.Key, Encoding.UTF8.GetBytes(file.Value)))]
        );
        var id = await PriceAsync(stored.Id, "nodal-2010");

        Navigation.NavigateTo($"runs/{id}/what-if?{query}");
        var page = Render<WhatIfPage>(parameters => parameters.Add(shown => shown.Id, id));
        page.WaitForElement("form");
        return page;
    }
}

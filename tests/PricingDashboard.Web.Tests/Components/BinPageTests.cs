using System.Text;
using Bunit;
using PricingDashboard.Formats;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Pages.Keeping;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Tests.Components;

public sealed class BinPageTests : StoredPageTest
{
    [Fact]
    public async Task Deleting_can_be_undone_and_emptying_asks_first()
    {
        InputFile[] files =
        [
            .. TwoBusFiles.Tables().Select(table => new InputFile(table.Key, Encoding.UTF8.GetBytes(table.Value))),
        ];
        var id = (await CaseStore.AddAsync("<b>Pair</b>", files)).Id;
        var button = Render<DeleteButton>(with =>
            with.Add(one => one.Kind, ItemKind.Case).Add(one => one.Id, id).Add(one => one.Name, "Pair")
        );

        await button.Find("button").ClickAsync();
        var page = Render<BinPage>();
        Assert.Contains(
            "“<b>Pair</b>” is in the bin",
            page.WaitForElement(".notice").TextContent,
            StringComparison.Ordinal
        );
        await page.Find(".notice button").ClickAsync();
        Assert.Equal(($"cases/{id}", 1), (Location, (await CaseStore.ListAsync()).Count));

        await button.Find("button").ClickAsync();
        page = Render<BinPage>();
        await page.WaitForElement(".page-header button:not([disabled])").ClickAsync();
        Assert.Single(page.FindAll("td button[aria-label^=Restore]"));
        await page.Find(".notice.warning .primary").ClickAsync();
        page.WaitForAssertion(() => Assert.Contains("The bin is empty.", page.Markup, StringComparison.Ordinal));
    }
}

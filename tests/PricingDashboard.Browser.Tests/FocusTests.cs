using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public class FocusTests(Dashboard dashboard)
{
    // As a user who is quicker than the server's round trip.
    private const string FocusTheFieldAsItAppears = """
        () => {
          window.blazorIsReady = false;
          new MutationObserver((_, watch) => {
            const field = document.querySelector("[aria-label='Case files']");
            field?.focus();
            if (field) watch.disconnect();
          }).observe(document.body, { childList: true, subtree: true });
        }
        """;

    [BrowserFact]
    public Task A_new_page_focuses_its_heading_unless_the_user_is_already_in_a_field() =>
        dashboard.VisitAsync("/versions", async page =>
        {
            await Expect(page.Locator("h1")).ToBeFocusedAsync();

            await page.EvaluateAsync(FocusTheFieldAsItAppears);
            await page.Link("Cases").ClickAsync();
            await page.UntilReadyAsync();
            await Expect(page.Field("Case files")).ToBeFocusedAsync();
        });
}

using Microsoft.AspNetCore.Components;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Tests.Components;

public class QueryStateTests
{
    private readonly SlowBrowser browser = new();

    [Fact]
    public void Changes_made_before_the_browser_answers_all_hold()
    {
        browser.SetQuery(new() { ["interval"] = 7 });
        browser.SetQuery(new() { ["tab"] = "buses" });
        browser.Arrive(browser.Asked[0]);
        browser.SetQuery(new() { ["bus"] = "3" });

        Assert.Equal("http://localhost/run?interval=7&tab=buses&bus=3", browser.Asked[^1]);
    }

    [Fact]
    public void Another_link_starts_afresh()
    {
        browser.SetQuery(new() { ["interval"] = 7 });
        browser.Arrive("http://localhost/compare?case=1");
        browser.SetQuery(new() { ["tab"] = "buses" });

        Assert.Equal("http://localhost/compare?case=1&tab=buses", browser.Asked[^1]);
    }

    private sealed class SlowBrowser : NavigationManager
    {
        public SlowBrowser() => Initialize("http://localhost/", "http://localhost/run");

        public List<string> Asked { get; } = [];

        public void Arrive(string link)
        {
            Uri = link;
            NotifyLocationChanged(isInterceptedLink: false);
        }

        protected override void NavigateToCore(string uri, NavigationOptions options) => Asked.Add(uri);
    }
}

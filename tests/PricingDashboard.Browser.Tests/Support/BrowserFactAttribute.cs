namespace PricingDashboard.Browser.Tests.Support;

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute(bool sharedData = false) =>
        Skip = Chromium.Skip ?? (sharedData ? Repository.SkipWithoutSharedData : null);
}

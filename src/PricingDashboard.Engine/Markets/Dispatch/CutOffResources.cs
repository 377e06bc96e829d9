using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Dispatch;

internal static class CutOffResources
{
    /// <summary>A resource at a bus that is out of service is out too, whatever its status says.</summary>
    public static Resource OutIfCutOff(this MarketCase marketCase, Resource resource) =>
        marketCase.Buses[resource.Bus].InService ? resource : resource with { Status = ResourceStatus.Out };
}

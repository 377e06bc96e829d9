using PricingDashboard.Engine.Cases;
using static PricingDashboard.Engine.Cases.AncillaryService;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>The price of a resource's proxy service offer (Nodal Protocols 6.5.7.3(5)).</summary>
internal static class ProxyPrices
{
    /// <summary>The most of the floor and its own dearest offer, in this service and in each slower one.</summary>
    /// <param name="service">Which.</param>
    /// <param name="floors">By service; null for one without proxy offers.</param>
    /// <param name="offered">The resource's own blocks of a service.</param>
    public static double Of(AncillaryService service, double?[] floors, Func<AncillaryService, Block[]> offered) =>
        Ladder(service).Max(rung => Math.Max(floors[(int)rung] ?? 0, Dearest(offered(rung))));

    public static double Dearest(IEnumerable<Block> blocks) => blocks.Select(block => block.Price).Append(0).Max();

    private static AncillaryService[] Ladder(AncillaryService service) =>
        service switch
        {
            RegUp or Rrs => [service, Ecrs, NonSpin],
            Ecrs => [Ecrs, NonSpin],
            _ => [service],
        };
}

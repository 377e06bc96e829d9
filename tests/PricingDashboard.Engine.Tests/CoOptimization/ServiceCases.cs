using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Tests.CoOptimization;

/// <summary>Adds ancillary services, without times, to a small case.</summary>
internal static class ServiceCases
{
    public static MarketParameters Rtc2025 => BuiltInVersions.Rtc2025.Parameters;

    public static MarketCase Planning(this MarketCase grid, AncillaryService service, double mw) =>
        grid with
        {
            Services = grid.Services with { Plan = [.. grid.Services.Plan, new(service, new([-1], [new(mw, 0)]))] },
        };

    public static MarketCase Wanting(
        this MarketCase grid,
        AncillaryService service,
        params (double Mw, double Price)[] blocks
    ) =>
        grid with
        {
            Services = grid.Services with { Demand = [.. grid.Services.Demand, new(service, Always(blocks))] },
        };

    public static MarketCase Offering(
        this MarketCase grid,
        int resource,
        AncillaryService service,
        params (double Mw, double Price)[] blocks
    ) =>
        grid with
        {
            Services = grid.Services with
            {
                Offers = [.. grid.Services.Offers, new(resource, service, Always(blocks))],
            },
        };

    public static ServiceResult Of(this Priced priced, AncillaryService service) =>
        priced.Summary.Services.Single(result => result.Service == service);

    public static double[] Figures(this Priced priced, AncillaryService service) =>
        [priced.Of(service).Mcpc, priced.Of(service).AwardedMw, priced.Of(service).ShortageMw];

    public static double[] Awards(this Priced priced, AncillaryService service) =>
        [
            .. priced.BasePoints.Select(
                (_, r) =>
                    priced
                        .Result.Detail.Awards.Where(award => award.Resource == r && award.Service == service)
                        .Sum(award => award.Mw)
            ),
        ];

    private static Series<Block[]> Always((double Mw, double Price)[] blocks) =>
        new(
            [-1],
            [
                [.. blocks.Select(block => new Block(block.Mw, block.Price))],
            ]
        );
}

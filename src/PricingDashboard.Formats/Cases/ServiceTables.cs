using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Cases.CommonColumns;
using static PricingDashboard.Formats.Tables.Need;

namespace PricingDashboard.Formats.Cases;

/// <summary>The tables of ancillary services, which only the co-optimized markets use.</summary>
internal static class ServiceTables
{
    public static Column Service => new("service", Always, "", ServiceCodes.Listed, "as_type", "ancillary_type");
    public static Column BlockMw => new("mw", Always, "MW", "the size of this block", "quantity");
    public static Column Price => new("price", Always, "$/MW", "the price of this block for an hour");
    private static Column CurvePoint =>
        new("demand_curve_point", Optional, "", "the point's number in ERCOT's NP4-212");

    public static CaseTable<Requirement> Plan { get; } =
        new(
            "as_plan",
            source =>
                from series in source.Services.Plan
                from plan in source.Timed(series.Values)
                select new Requirement(series.Service, plan.Time, plan.Value),
            new CaseColumns<Requirement>()
                .Part(Service, row => row.Service, "Service")
                .Part(
                    BlockMw with
                    {
                        Meaning = "the requirement",
                    },
                    row => row.Plan.Mw,
                    new("Plan") { Term = "AS plan" }
                )
                .Part(
                    new("self_arranged_mw", Optional, "MW", "the part that QSEs supply themselves", "self_arranged"),
                    row => row.Plan.SelfArrangedMw,
                    "Self-arranged"
                )
                .Part(OptionalTime, row => row.Time, "From")
        )
        {
            Title = "AS plan",
            Key = ["service", "time"],
            Read = ServiceRows.ReadPlan,
        };

    public static CaseTable<ServiceBlock> Offers { get; } =
        new(
            "as_offers",
            source =>
                from offer in source.Services.Offers
                from block in Blocks(source, source.Resources[offer.Resource].Id, offer.Service, offer.Blocks)
                select block,
            new CaseColumns<ServiceBlock>()
                .Part(ResourceId, row => row.Resource, "Resource")
                .Part(Service, row => row.Service, "Service")
                .Part(BlockMw, row => row.Block.Mw, "Block")
                .Part(Price, row => row.Block.Price, "Price")
                .Part(OptionalTime, row => row.Time, "From")
        )
        {
            Title = "AS offers",
            Key = ["resource", "service", "time"],
            Read = ServiceRows.ReadOffers,
        };

    public static CaseTable<ServiceBlock> Demand { get; } =
        new(
            "as_demand",
            source => source.Services.Demand.SelectMany(curve => Blocks(source, null, curve.Service, curve.Blocks)),
            new CaseColumns<ServiceBlock>()
                .Part(Service, row => row.Service, "Service")
                .Part(BlockMw, row => row.Block.Mw, "Block")
                .Part(Price, row => row.Block.Price, "Price")
                .With(new(CurvePoint, typeof(int)) { IsInTemplate = false })
                .Part(OptionalTime, row => row.Time, "From")
        )
        {
            Title = "AS demand",
            Key = ["service", "time"],
            Read = ServiceRows.ReadDemand,
        };

    public static CaseTable[] All => [Plan, Offers, Demand];

    /// <summary>A block of 0 MW ends the curve before it.</summary>
    private static IEnumerable<ServiceBlock> Blocks(
        MarketCase source,
        string? resource,
        AncillaryService service,
        Series<Block[]> series
    ) =>
        from curve in source.Timed(series)
        from block in curve.Value.DefaultIfEmpty()
        select new ServiceBlock(resource, service, curve.Time, block);

    internal sealed record Requirement(AncillaryService Service, DateTimeOffset? Time, ServicePlan Plan);

    internal sealed record ServiceBlock(string? Resource, AncillaryService Service, DateTimeOffset? Time, Block Block);
}

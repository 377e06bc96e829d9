using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Tables.Need;

namespace PricingDashboard.Formats.Cases;

/// <summary>The tables of ancillary services, which only the co-optimized markets use.</summary>
internal static class ServiceTables
{
    private static readonly Column Service = new(
        "service",
        Always,
        "",
        "reg_up, reg_down, rrs, ecrs or non_spin",
        "as_type",
        "ancillary_type"
    );
    private static readonly Column BlockMw = new("mw", Always, "MW", "the size of this block", "quantity");
    private static readonly Column Price = new("price", Always, "$/MW", "the price of this block for an hour");

    // Takes the time columns as arguments, so that neither class's statics wait on the other's.
    public static TableSchema[] All(Column resource, Column time, Column repeatedHour) =>
        [
            new(
                "as_plan",
                [],
                Service,
                BlockMw with
                {
                    Meaning = "the requirement",
                },
                new("self_arranged_mw", Optional, "MW", "the part that QSEs supply themselves", "self_arranged"),
                time,
                repeatedHour
            ),
            new("as_offers", [], resource, Service, BlockMw, Price, time, repeatedHour),
            new(
                "as_demand",
                [],
                Service,
                BlockMw,
                Price,
                new("demand_curve_point", Optional, "", "the point's number in ERCOT's NP4-212"),
                time,
                repeatedHour
            ),
        ];
}

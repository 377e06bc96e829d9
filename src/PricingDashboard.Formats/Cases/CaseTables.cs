using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Tables.Need;

namespace PricingDashboard.Formats.Cases;

/// <summary>The tables of a case. Each meaning is worded to follow "expected".</summary>
public static class CaseTables
{
    private static readonly Column BusId = new(
        "bus",
        Always,
        "",
        "a bus's id",
        "bus_id",
        "bus_i",
        "bus_number",
        "bus_num",
        "node"
    );
    private static readonly Column BranchId = new(
        "branch",
        Always,
        "",
        "a branch's id",
        "branch_id",
        "line",
        "line_id"
    );
    private static readonly Column ConstraintId = new(
        "constraint",
        Always,
        "",
        "a constraint's id",
        "constraint_id",
        "constraint_name",
        "interface"
    );
    private static readonly Column ResourceId = new(
        "resource",
        Always,
        "",
        "a resource's id",
        "resource_id",
        "resource_name",
        "unit",
        "generator",
        "gen"
    );
    internal static readonly Column Time = new(
        "time",
        Always,
        "",
        "the interval's start",
        "timestamp",
        "datetime",
        "interval_start"
    );
    internal static readonly Column RepeatedHour = new(
        "repeated_hour",
        Optional,
        "",
        "true in autumn's second 01:00 hour",
        "repeated_hour_flag",
        "dst_flag"
    );
    private static readonly Column Name = new("name", Optional, "", "a name to display");
    private static readonly Column Kv = new("kv", Optional, "kV", "the voltage", "base_kv", "voltage");
    private static readonly Column Area = new("area", Optional, "", "a load area");
    private static readonly Column BidQse = new("qse", Always, "", "the scheduling entity");
    private static readonly Column BidZone = new("zone", Always, "", "the bus that stands for the zone");
    private static readonly Column Competitive = new(
        "competitive",
        Optional,
        "",
        "false for a non-competitive constraint"
    );
    private static readonly Column Cap = new(
        "cap",
        Optional,
        "$/MWh",
        "the element's own shadow-price cap",
        "max_shadow_price"
    );

    public static TableSchema Buses { get; } =
        new(
            "buses",
            ["bus", "coordinates", "nodes"],
            BusId,
            Name with
            {
                Aliases = ["bus_name"],
            },
            Kv,
            new("load_mw", Optional, "MW", "the bus's load", "load", "pd", "demand"),
            Area,
            new("zone", Optional, "", "the bus's load zone", "load_zone"),
            new("hub", Optional, "", "the bus's trading hub"),
            new("latitude", Optional, "deg", "degrees north", "lat"),
            new("longitude", Optional, "deg", "degrees east", "lon", "long", "lng"),
            new("in_service", Optional, "", "false for a bus that is cut off"),
            new("fixed_injection_mw", Optional, "MW", "the net MW that DC lines put in")
        );

    public static TableSchema Branches { get; } =
        new(
            "branches",
            ["branch", "lines"],
            BranchId,
            new("from_bus", NewRows, "", "the bus at the from end", "from", "fbus"),
            new("to_bus", NewRows, "", "the bus at the to end", "to", "tbus"),
            new("reactance_pu", NewRows, "pu", "the reactance per unit", "reactance", "x", "br_x"),
            Name,
            new("normal_mw", Optional, "MW", "the normal rating", "normal", "rate_a", "rating", "normal_rating"),
            new(
                "emergency_mw",
                Optional,
                "MW",
                "the rating after a contingency",
                "emergency",
                "rate_b",
                "emergency_rating"
            ),
            new("tap", Optional, "", "the turns ratio", "ratio", "tap_ratio"),
            new("shift_deg", Optional, "deg", "the phase shift", "shift", "phase_shift"),
            new("in_service", Optional, "", "false for an open branch", "status", "br_status"),
            Competitive,
            Cap
        );

    public static TableSchema Contingencies { get; } =
        new(
            "contingencies",
            ["contingency"],
            new("contingency", Always, "", "a contingency's id", "contingency_id", "contingency_name"),
            BranchId,
            ResourceId with
            {
                Need = Optional,
            },
            Name
        );

    public static TableSchema Constraints { get; } =
        new(
            "constraints",
            ["constraint"],
            ConstraintId,
            new("limit_mw", NewRows, "MW", "the upper limit on the flow", "limit"),
            new("kind", Optional, "", "base, contingency, generic or cascading", "type"),
            Kv,
            Competitive,
            Cap
        );

    public static TableSchema ShiftFactors { get; } =
        new(
            "shift_factors",
            ["shift_factor", "ptdf"],
            ConstraintId,
            BusId,
            new("shift_factor", Always, "", "the flow per MW injected at the bus", "sf", "ptdf")
        );

    public static TableSchema Interfaces { get; } =
        new(
            "interfaces",
            ["interface"],
            ConstraintId,
            BranchId,
            new("weight", Optional, "", "the weight of the branch's from-to flow")
        );

    public static TableSchema Resources { get; } =
        new(
            "resources",
            ["resource", "generators", "units"],
            [
                ResourceId,
                BusId with
                {
                    Need = NewRows,
                },
                Name,
                new("qse", Optional, "", "the scheduling entity"),
                new(
                    "kind",
                    Optional,
                    "",
                    "gas, coal, nuclear, hydro, wind, solar, storage, clr, nclr or any other word",
                    "fuel",
                    "type"
                ),
                new("fixed_cost", Optional, "$/h", "the cost while on line, beyond the area under the offer"),
                .. ResourceField.All.Select(entry => entry.Column),
            ]
        );

    public static TableSchema Portfolios { get; } =
        new(
            "portfolios",
            ["portfolio"],
            BidQse,
            BidZone,
            new("schedule_mw", Always, "MW", "the scheduled generation", "schedule"),
            new("ramp_up_mw_min", Optional, "MW/min", "the ramp rate up", "ramp_up"),
            new("ramp_down_mw_min", Optional, "MW/min", "the ramp rate down", "ramp_down"),
            new("previous_deployment_mw", Optional, "MW", "up less down in the interval before", "previous_deployment"),
            new("status", Optional, "", "OUT for a portfolio that takes no part in any interval"),
            Time with
            {
                Need = Optional,
            },
            RepeatedHour
        );

    public static TableSchema BalancingBids { get; } =
        new(
            "balancing_bids",
            ["balancing_bid"],
            BidQse,
            BidZone,
            new("direction", Always, "", "up or down"),
            new("mw", Always, "MW", "the size of the block", "quantity"),
            new("price", Always, "$/MWh", "the price of the block"),
            Time with
            {
                Need = Optional,
            },
            RepeatedHour
        );

    public static TableSchema Offers { get; } =
        new(
            "offers",
            ["offer", "offer_curves"],
            ResourceId,
            new("mw", Always, "MW", "the output at this point of the curve", "quantity"),
            new("price", Always, "$/MWh", "the price at this point of the curve", "offer_price"),
            new("withdrawn", Optional, "", "true, with a time and no mw or price, where the resource stops offering"),
            Time with
            {
                Need = Optional,
            },
            RepeatedHour
        );

    public static TableSchema Loads { get; } =
        new(
            "loads",
            ["load", "demand"],
            Time,
            new("load_mw", Always, "MW", "the load", "load", "mw", "demand"),
            BusId with
            {
                Need = Optional,
            },
            Area,
            RepeatedHour
        );

    public static TableSchema Telemetry { get; } =
        new(
            "telemetry",
            [],
            [
                Time,
                ResourceId,
                .. Resources.Columns.Skip(1).Select(column => column with { Need = Optional }),
                RepeatedHour,
            ]
        );

    public static TableSchema SystemWide { get; } =
        new(
            "system",
            ["prc"],
            Time,
            new("prc_mw", Always, "MW", "the physical responsive capability", "prc"),
            RepeatedHour
        );

    /// <summary>In the order in which they are read: each refers only to those before it.</summary>
    public static IReadOnlyList<TableSchema> All { get; } =
    [
        Buses,
        Branches,
        Resources,
        Portfolios,
        Contingencies,
        Constraints,
        Offers,
        Loads,
        Telemetry,
        ShiftFactors,
        Interfaces,
        BalancingBids,
        SystemWide,
        .. ServiceTables.All(ResourceId, Time with { Need = Optional }, RepeatedHour),
        .. DayAheadTables.All(ResourceId, BusId, Time, RepeatedHour),
        .. RecordTables.All(ResourceId, Time, RepeatedHour, Offers),
    ];

    /// <summary>Tables of other markets, known only so that they are not mistaken for energy offers.</summary>
    internal static IReadOnlyList<TableSchema> Unread { get; } = [];

    private static TableSchema Known(string name, params string[] columns) =>
        new(
            name,
            [],
            [.. columns.Select(column => new Column(column, Always, "", column)), Time with { Need = Optional }]
        );
}

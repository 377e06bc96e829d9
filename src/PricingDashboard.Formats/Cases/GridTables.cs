using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;
using static PricingDashboard.Formats.Cases.CommonColumns;
using static PricingDashboard.Formats.Tables.Need;

namespace PricingDashboard.Formats.Cases;

/// <summary>The tables of a case's network, constraints and load.</summary>
internal static class GridTables
{
    private static Column BranchId => new("branch", Always, "", "a branch's id", "branch_id", "line", "line_id");
    private static Column ConstraintId =>
        new("constraint", Always, "", "a constraint's id", "constraint_id", "constraint_name", "interface");
    private static Column FromBus => new("from_bus", NewRows, "", "the bus at the from end", "from", "fbus");
    private static Column ToBus => new("to_bus", NewRows, "", "the bus at the to end", "to", "tbus");
    private static Column Kv => new("kv", Optional, "kV", "the voltage", "base_kv", "voltage");
    private static Column Area => new("area", Optional, "", "a load area");
    private static Column Competitive => new("competitive", Optional, "", "false for a non-competitive constraint");
    private static Column Cap =>
        new("cap", Optional, "$/MWh", "the element's own shadow-price cap", "max_shadow_price");
    private static Heading CapHeading => new("Cap") { Unit = "$/MW" };

    public static CaseTable<Bus> Buses { get; } =
        new(
            "buses",
            source => source.Buses,
            new CaseColumns<Bus>()
                .Part(BusId, bus => bus.Id, "Bus")
                .Text(
                    DisplayName with
                    {
                        Aliases = ["bus_name"],
                    },
                    bus => bus.Name,
                    (bus, name) => bus with { Name = name },
                    "Name"
                )
                .Number(
                    Kv,
                    bus => bus.Kv,
                    (bus, kv) => bus with { Kv = GridRows.Rating(kv) ?? bus.Kv },
                    "Voltage",
                    min: 0
                )
                .Number(
                    new("load_mw", Optional, "MW", "the bus's load", "load", "pd", "demand")
                    {
                        Hints = ["mw", "consumption"],
                    },
                    bus => bus.LoadMw,
                    (bus, mw) => bus with { LoadMw = mw },
                    "Load"
                )
                .Text(Area, bus => bus.Area, (bus, area) => bus with { Area = area }, "Area")
                .Text(
                    new("zone", Optional, "", "the bus's load zone", "load_zone"),
                    bus => bus.Zone,
                    (bus, zone) => bus with { Zone = zone },
                    "Zone"
                )
                .Text(
                    new("hub", Optional, "", "the bus's trading hub"),
                    bus => bus.Hub,
                    (bus, hub) => bus with { Hub = hub },
                    "Hub"
                )
                .Number(
                    new("latitude", Optional, "deg", "degrees north", "lat"),
                    bus => bus.Latitude,
                    (bus, degrees) => bus with { Latitude = degrees },
                    new("Latitude") { Unit = "°", Decimals = 4 },
                    min: -90,
                    max: 90
                )
                .Number(
                    new("longitude", Optional, "deg", "degrees east", "lon", "long", "lng"),
                    bus => bus.Longitude,
                    (bus, degrees) => bus with { Longitude = degrees },
                    new("Longitude") { Unit = "°", Decimals = 4 },
                    min: -180,
                    max: 180
                )
                .Flag(
                    new("in_service", Optional, "", "false for a bus that is cut off"),
                    bus => bus.InService,
                    (bus, flag) => bus with { InService = flag },
                    "In service"
                )
                .Number(
                    new("fixed_injection_mw", Optional, "MW", "the net MW put in at every time, which is not load"),
                    bus => bus.FixedInjectionMw,
                    (bus, mw) => bus with { FixedInjectionMw = mw },
                    new("Fixed injection") { HidesZero = true }
                )
                .Text(
                    new("station", Optional, "", "the bus's station", "substation"),
                    bus => bus.Station,
                    (bus, station) => bus with { Station = station },
                    "Station"
                )
        )
        {
            Title = "Buses",
            Aliases = ["bus", "coordinates", "nodes"],
            Read = GridRows.ReadBuses,
        };

    public static CaseTable<Branch> Branches { get; } =
        new(
            "branches",
            source => source.Branches,
            new CaseColumns<Branch>()
                .Part(BranchId, line => line.Id, "Branch")
                .Bus(FromBus, line => line.From, (line, bus) => line with { From = bus }, "From")
                .Bus(ToBus, line => line.To, (line, bus) => line with { To = bus }, "To")
                .Number(
                    new("reactance_pu", NewRows, "pu", "the reactance per unit", "reactance", "x", "br_x"),
                    line => line.ReactancePu,
                    (line, pu) => line with { ReactancePu = pu },
                    "Reactance"
                )
                .Text(DisplayName, line => line.Name, (line, name) => line with { Name = name }, "Name")
                .Number(
                    new(
                        "normal_mw",
                        Optional,
                        "MW",
                        "the normal rating",
                        "normal",
                        "rate_a",
                        "rating",
                        "normal_rating",
                        "limit",
                        "normal_limit",
                        "capacity"
                    )
                    {
                        Hints = ["limit", "rating", "rate", "capacity", "mva", "thermal", "max", "fmax", "nom"],
                    },
                    line => line.NormalMw,
                    (line, mw) => line with { NormalMw = GridRows.Rating(mw) },
                    "Normal",
                    min: 0
                )
                .Number(
                    new(
                        "emergency_mw",
                        Optional,
                        "MW",
                        "the rating after a contingency",
                        "emergency",
                        "rate_b",
                        "emergency_rating",
                        "emergency_limit"
                    )
                    {
                        Hints = ["emer", "emerg", "lte", "ste"],
                    },
                    line => line.EmergencyMw,
                    (line, mw) => line with { EmergencyMw = GridRows.Rating(mw) },
                    "Emergency",
                    min: 0
                )
                .Number(
                    new("tap", Optional, "", "the turns ratio", "ratio", "tap_ratio"),
                    line => line.Tap,
                    (line, ratio) => line with { Tap = GridRows.Tap(ratio) },
                    "Tap",
                    min: 0
                )
                .Number(
                    new("shift_deg", Optional, "deg", "the phase shift", "shift", "phase_shift"),
                    line => line.ShiftDeg,
                    (line, degrees) => line with { ShiftDeg = degrees },
                    new("Shift") { Unit = "°" },
                    min: -360,
                    max: 360
                )
                .Flag(
                    new("in_service", Optional, "", "false for an open branch", "status", "br_status")
                    {
                        Hints = ["service", "closed", "open", "outage", "active", "online"],
                    },
                    line => line.InService,
                    (line, flag) => line with { InService = flag },
                    "In service"
                )
                .Flag(
                    Competitive,
                    line => line.Competitive,
                    (line, flag) => line with { Competitive = flag },
                    "Competitive"
                )
                .Number(Cap, line => line.Cap, (line, cap) => line with { Cap = cap }, CapHeading, min: 0)
        )
        {
            Title = "Branches",
            Aliases = ["branch", "lines"],
            Read = GridRows.ReadBranches,
        };

    public static CaseTable<DcLine> DcLines { get; } =
        new(
            "dc_lines",
            source => source.DcLines,
            new CaseColumns<DcLine>()
                .Part(new("line", Always, "", "a DC line's id", "dc_line", "line_id"), line => line.Id, "Line")
                .Bus(FromBus, line => line.From, (line, bus) => line with { From = bus }, "From")
                .Bus(ToBus, line => line.To, (line, bus) => line with { To = bus }, "To")
                .Number(
                    new("min_mw", NewRows, "MW", "the least from-to flow, negative if it can reverse"),
                    line => line.MinMw,
                    (line, mw) => line with { MinMw = mw },
                    "Minimum",
                    min: -Magnitudes.MaxMw,
                    max: Magnitudes.MaxMw
                )
                .Number(
                    new("max_mw", NewRows, "MW", "the greatest from-to flow"),
                    line => line.MaxMw,
                    (line, mw) => line with { MaxMw = mw },
                    "Maximum",
                    min: -Magnitudes.MaxMw,
                    max: Magnitudes.MaxMw
                )
        )
        {
            Title = "DC lines",
            Aliases = ["dc_line"],
            Read = (table, draft) => draft.DcLines.Read(table),
        };

    public static CaseTable<Outage> Contingencies { get; } =
        new(
            "contingencies",
            source => source.Contingencies.SelectMany(contingency => Outages(source, contingency)),
            new CaseColumns<Outage>()
                .Part(
                    new("contingency", Always, "", "a contingency's id", "contingency_id", "contingency_name"),
                    row => row.Contingency.Id,
                    "Contingency"
                )
                .Part(BranchId, row => row.Branch)
                .Part(ResourceId with { Need = Optional }, row => row.Resource)
                .Part(DisplayName, row => row.Contingency.Name)
        )
        {
            Title = "Contingencies",
            Aliases = ["contingency"],
            Key = ["contingency"],
            Read = ConstraintRows.ReadContingencies,
        };

    public static CaseTable<ListedConstraint> Constraints { get; } =
        new(
            "constraints",
            source => source.Constraints,
            new CaseColumns<ListedConstraint>()
                .Part(ConstraintId, limit => limit.Id, "Constraint")
                .Number(
                    new("limit_mw", NewRows, "MW", "the upper limit on the flow", "limit"),
                    limit => limit.LimitMw,
                    (limit, mw) => limit with { LimitMw = mw },
                    "Limit"
                )
                .Choice(
                    new("kind", Optional, "", "base, contingency, generic or cascading", "type"),
                    limit => limit.Kind,
                    (limit, kind) => limit with { Kind = kind },
                    "Kind"
                )
                .Number(Kv, limit => limit.Kv, (limit, kv) => limit with { Kv = kv }, "Voltage", min: 0)
                .Flag(
                    Competitive,
                    limit => limit.Competitive,
                    (limit, flag) => limit with { Competitive = flag },
                    "Competitive"
                )
                .Number(Cap, limit => limit.Cap, (limit, cap) => limit with { Cap = cap }, CapHeading, min: 0)
        )
        {
            Title = "Constraints",
            Aliases = ["constraint"],
            Read = ConstraintRows.ReadConstraints,
        };

    public static CaseTable<Term> ShiftFactors { get; } =
        new(
            "shift_factors",
            source =>
                from constraint in source.Constraints
                from factor in constraint.ShiftFactors
                select new Term(constraint.Id, source.Buses[factor.Bus].Id, factor.Value),
            new CaseColumns<Term>()
                .Part(ConstraintId, row => row.Constraint, "Constraint")
                .Part(BusId, row => row.Element, "Bus")
                .Part(
                    new("shift_factor", Always, "", "the flow per MW injected at the bus", "sf", "ptdf"),
                    row => row.Weight,
                    "Shift factor"
                )
        )
        {
            Title = "Shift factors",
            Aliases = ["shift_factor", "ptdf"],
            Read = ConstraintRows.ReadShiftFactors,
        };

    public static CaseTable<Term> Interfaces { get; } =
        new(
            "interfaces",
            source =>
                from constraint in source.Constraints
                from member in constraint.Interface
                select new Term(constraint.Id, source.Branches[member.Branch].Id, member.Weight),
            new CaseColumns<Term>()
                .Part(ConstraintId, row => row.Constraint, "Constraint")
                .Part(BranchId, row => row.Element, "Branch")
                .Part(
                    new("weight", Optional, "", "the weight of the branch's from-to flow"),
                    row => row.Weight,
                    "Weight"
                )
        )
        {
            Title = "Interfaces",
            Aliases = ["interface"],
            Read = ConstraintRows.ReadInterfaces,
        };

    public static CaseTable<Load> Loads { get; } =
        new(
            "loads",
            source =>
                from load in source.Loads
                from mw in source.Timed(load.Mw)
                select new Load(mw.Time, load.Bus is int bus ? source.Buses[bus].Id : null, load.Area, mw.Value),
            new CaseColumns<Load>()
                .Part(Time, row => row.Time, "From")
                .Part(new("load_mw", Always, "MW", "the load", "load", "mw", "demand"), row => row.Mw, "Load")
                .Part(BusId with { Need = Optional }, row => row.Bus, "Bus")
                .Part(Area, row => row.Area, "Area")
        )
        {
            Title = "Loads",
            Aliases = ["load", "demand"],
            Key = ["time", "bus", "area"],
            Read = LoadRows.Read,
        };

    public static CaseTable[] All =>
        [Buses, Branches, DcLines, Contingencies, Constraints, ShiftFactors, Interfaces, Loads];

    private static IEnumerable<Outage> Outages(MarketCase source, Contingency lost) =>
        [
            .. lost.Branches.Select(branch => new Outage(lost, source.Branches[branch].Id, null)),
            .. lost.Resources.Select(resource => new Outage(lost, null, source.Resources[resource].Id)),
        ];

    internal sealed record Outage(Contingency Contingency, string? Branch, string? Resource);

    /// <summary>A bus's or a branch's part in a constraint's flow.</summary>
    internal sealed record Term(string Constraint, string Element, double Weight);

    internal sealed record Load(DateTimeOffset? Time, string? Bus, string? Area, double Mw);
}

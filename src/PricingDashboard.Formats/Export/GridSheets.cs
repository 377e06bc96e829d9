using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Formats.Export;

/// <summary>A case's network, constraints and load.</summary>
internal static class GridSheets
{
    public static IEnumerable<CaseSheet> Of(MarketCase source) =>
        [
            new(
                "buses",
                "bus name kv load_mw area zone hub latitude longitude in_service fixed_injection_mw",
                from b in source.Buses
                select (object?[])
                    [
                        b.Id,
                        b.Name,
                        b.Kv,
                        b.LoadMw,
                        b.Area,
                        b.Zone,
                        b.Hub,
                        b.Latitude,
                        b.Longitude,
                        b.InService,
                        b.FixedInjectionMw,
                    ]
            ),
            new(
                "branches",
                "branch from_bus to_bus reactance_pu name normal_mw "
                    + "emergency_mw tap shift_deg in_service competitive cap",
                from b in source.Branches
                select (object?[])
                    [
                        b.Id,
                        source.Buses[b.From].Id,
                        source.Buses[b.To].Id,
                        b.ReactancePu,
                        b.Name,
                        b.NormalMw,
                        b.EmergencyMw,
                        b.Tap,
                        b.ShiftDeg,
                        b.InService,
                        b.Competitive,
                        b.Cap,
                    ]
            ),
            new(
                "contingencies",
                "contingency branch resource name",
                source.Contingencies.SelectMany(contingency => Outages(source, contingency)),
                KeyColumns: 1
            ),
            new(
                "constraints",
                "constraint limit_mw kind kv competitive cap",
                from c in source.Constraints
                select (object?[])[c.Id, c.LimitMw, CaseSheet.Word(c.Kind), c.Kv, c.Competitive, c.Cap]
            ),
            new(
                "shift_factors",
                "constraint bus shift_factor",
                from constraint in source.Constraints
                from factor in constraint.ShiftFactors
                select (object?[])[constraint.Id, source.Buses[factor.Bus].Id, factor.Value]
            ),
            new(
                "interfaces",
                "constraint branch weight",
                from constraint in source.Constraints
                from member in constraint.Interface
                select (object?[])[constraint.Id, source.Branches[member.Branch].Id, member.Weight]
            ),
            new(
                "loads",
                "time bus area load_mw",
                from load in source.Loads
                from mw in CaseSheet.Timed(source, load.Mw)
                select (object?[])[mw.Time, load.Bus is int bus ? source.Buses[bus].Id : null, load.Area, mw.Value]
            ),
        ];

    private static IEnumerable<object?[]> Outages(MarketCase source, Contingency lost) =>
        [
            .. lost.Branches.Select(branch => (object?[])[lost.Id, source.Branches[branch].Id, null, lost.Name]),
            .. lost.Resources.Select(resource => (object?[])[lost.Id, null, source.Resources[resource].Id, lost.Name]),
        ];
}

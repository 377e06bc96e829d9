namespace PricingDashboard.Samples.Texas;

/// <summary>Builds the Texas grid and its day, and lays them out as case tables.</summary>
internal static class TexasSample
{
    private const int Seed = 2016;

    public static Sample Create()
    {
        var random = new Random(Seed);
        var grid = new Grid();
        var fleet = new Fleet(grid, random);
        var plan = new OperatingPlan(grid, fleet, random);
        var ratings = new Ratings(grid, plan);
        return new(
            "texas",
            [
                SampleFile.About(
                    "Texas summer day (synthetic)",
                    $"An invented {grid.Buses.Count}-bus grid at real towns, "
                        + "over 288 intervals of a tight August day. Western wind is congested "
                        + "overnight, Houston imports bind in the afternoon, "
                        + "the Valley import limit reaches its cap, and reserves run short at 16:45."
                ),
                Buses(grid, plan),
                SampleFile.Table(
                    "branches",
                    "branch,name,from_bus,to_bus,reactance_pu,normal_mw,emergency_mw,competitive",
                    grid.Branches.Select(branch =>
                        Row(
                            branch.Id,
                            branch.Name,
                            branch.From.Id,
                            branch.To.Id,
                            branch.ReactancePu,
                            ratings.NormalMw(branch),
                            ratings.EmergencyMw(branch),
                            Ratings.IsCompetitive(branch)
                        )
                    )
                ),
                SampleFile.Table(
                    "contingencies",
                    "contingency,branch",
                    grid.Outages.SelectMany(outage => outage.Branches.Select(branch => Row(outage.Id, branch.Id)))
                ),
                SampleFile.Table(
                    "constraints",
                    "constraint,limit_mw,kind",
                    ratings.Interfaces.Select(limit => Row(limit.Id, limit.LimitMw, "generic"))
                ),
                SampleFile.Table(
                    "interfaces",
                    "constraint,branch,weight",
                    ratings.Interfaces.SelectMany(limit =>
                        limit.Branches.Select(tie => Row(limit.Id, tie.Branch.Id, tie.Weight))
                    )
                ),
                Resources(fleet),
                SampleFile.Table(
                    "offers",
                    "resource,mw,price",
                    fleet.Units.SelectMany(unit => unit.Offer.Select(point => Row(unit.Id, point.Mw, point.Price)))
                ),
                Loads(grid, plan),
                Telemetry(fleet),
                SystemFigures(),
                .. DayAheadFiles.Of(fleet),
                Services.Plan(fleet),
                Services.Offers(fleet, random),
            ]
        );
    }

    private static object?[] Row(params object?[] cells) => cells;

    private static SampleFile Buses(Grid grid, OperatingPlan plan) =>
        SampleFile.Table(
            "buses",
            "bus,name,kv,load_mw,area,zone,hub,latitude,longitude",
            from bus in grid.Buses.OrderBy(bus => bus.Town.Name, StringComparer.Ordinal).ThenByDescending(bus => bus.Kv)
            let town = bus.Town
            let hub = bus.Kv < 345 ? null
            : town.Area == "PANHANDLE" ? "HB_PAN"
            : $"HB_{town.Region}"
            // A town's lower voltages stand a little apart, so that each can be seen and clicked on a map.
            let apart = bus.Kv == town.Kv ? 0
            : bus.Kv == 138 ? 0.025
            : -0.025
            select Row(
                bus.Id,
                $"{town.Name} {bus.Kv} kV",
                bus.Kv,
                Math.Round(plan.Load(bus, Day.Peak), 1),
                town.Area,
                $"LZ_{town.Region}",
                hub,
                town.Latitude - apart,
                town.Longitude + apart
            )
        );

    private static SampleFile Resources(Fleet fleet) =>
        SampleFile.Table(
            "resources",
            "resource,name,bus,kind,qse,status,lsl_mw,hsl_mw,output_mw,"
                + "ramp_up_mw_min,ramp_down_mw_min,output_schedule_mw,"
                + "reg_up_mw,reg_down_mw,rrs_mw,non_spin_mw,cold_start_min,"
                + "combined_cycle_30min_mw,mitigated_cap,mitigated_floor,max_soc_mwh,soc_mwh",
            fleet.Units.Select(unit =>
                Row(
                    unit.Id,
                    unit.Name,
                    unit.Bus.Id,
                    unit.Kind,
                    unit.Qse,
                    unit.Status[0],
                    unit.LslMw,
                    unit.HslMw,
                    unit.Output[0],
                    unit.RampMwMin,
                    unit.RampMwMin,
                    unit.OutputScheduleMw,
                    unit.RegUpMw,
                    unit.RegDownMw,
                    unit.RrsMw,
                    unit.NonSpinMw,
                    unit.ColdStartMin,
                    unit.CombinedCycle30MinMw,
                    unit.MitigatedCap,
                    unit.MitigatedFloor,
                    unit.Technology == Technology.Battery ? Services.BatteryMwh : null,
                    unit.Technology == Technology.Battery ? Services.OpeningBatteryMwh : null
                )
            )
        );

    private static SampleFile Loads(Grid grid, OperatingPlan plan) =>
        SampleFile.Table(
            "loads",
            "time,area,load_mw",
            from interval in Day.All
            from area in grid.Buses.GroupBy(bus => bus.Town.Area)
            select Row(Day.Time(interval), area.Key, Math.Round(area.Sum(bus => plan.Load(bus, interval)), 1))
        );

    /// <summary>The day's gas price, the year's margin so far, and Emergency Response Service over the peak.</summary>
    private static SampleFile SystemFigures() =>
        SampleFile.Table(
            "system",
            "time,gas_price,peaker_net_margin,ers_mw",
            [
                Row(Day.Time(0), 2.75, 24_000, 0),
                Row(Day.Time(Day.At(16, 30)), null, null, 200),
                Row(Day.Time(Day.At(17)), null, null, 0),
            ]
        );

    /// <summary>Only what changes: a value holds until the next one.</summary>
    private static SampleFile Telemetry(Fleet fleet) =>
        SampleFile.Table(
            "telemetry",
            "time,resource,hsl_mw,status,output_mw",
            from interval in Day.All
            from unit in fleet.Units
            let hsl = unit.Hsl[interval] != (interval > 0 ? unit.Hsl[interval - 1] : unit.HslMw)
                ? unit.Hsl[interval]
                : (double?)null
            let status = interval > 0 && unit.Status[interval] != unit.Status[interval - 1]
                ? unit.Status[interval]
                : null
            let output = interval > 0 ? unit.Output[interval] : null
            where hsl is not null || status is not null || output is not null
            select Row(Day.Time(interval), unit.Id, hsl, status, output)
        );
}

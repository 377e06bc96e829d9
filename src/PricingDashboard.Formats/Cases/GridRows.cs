using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>The buses and branches tables. A blank cell leaves what an earlier file gave.</summary>
internal static class GridRows
{
    public static bool OnlyPlacesBuses(FoundTable table) =>
        table.Schema == CaseTables.Buses
        && table.Columns.Any(column => column.Name == "latitude")
        && table.Columns.All(column => column.Name is "bus" or "name" or "latitude" or "longitude");

    /// <summary>Zero is unlimited.</summary>
    public static double? Rating(double? mw) => mw is > 0 and < double.PositiveInfinity ? mw : null;

    public static void ReadBuses(Table table, CaseDraft draft, bool onlyPlaces)
    {
        var id = table["bus"];
        var name = table["name"];
        var kv = table["kv"];
        var load = table["load_mw"];
        var area = table["area"];
        var zone = table["zone"];
        var hub = table["hub"];
        var latitude = table["latitude"];
        var longitude = table["longitude"];
        var inService = table["in_service"];
        var injection = table["fixed_injection_mw"];
        var overlay = draft.Buses.Count > 0;
        var strangers = new List<string>();
        while (table.Next())
        {
            if (overlay && id.Text() is { } text && draft.Buses.Find(text) is null)
            {
                strangers.Add(text);
                if (onlyPlaces)
                {
                    continue;
                }
            }

            if (draft.Buses.Define(id, table.Place, key => new Bus(key)) is var (b, _))
            {
                var bus = draft.Buses[b];
                draft.Buses[b] = bus with
                {
                    Name = name.Text() ?? bus.Name,
                    Kv = Rating(kv.Number(0)) ?? bus.Kv,
                    LoadMw = load.Number() ?? bus.LoadMw,
                    Area = area.Text() ?? bus.Area,
                    Zone = zone.Text() ?? bus.Zone,
                    Hub = hub.Text() ?? bus.Hub,
                    Latitude = latitude.RequiredIf(!longitude.IsBlank && bus.Latitude is null).Number(-90, 90)
                        ?? bus.Latitude,
                    Longitude = longitude.RequiredIf(!latitude.IsBlank && bus.Longitude is null).Number(-180, 180)
                        ?? bus.Longitude,
                    InService = inService.Flag() ?? bus.InService,
                    FixedInjectionMw = injection.Number() ?? bus.FixedInjectionMw,
                };
            }
        }

        if (strangers.Count > 0)
        {
            var fate = onlyPlaces ? "their coordinates were ignored" : "were added";
            draft.Problems.Warn(
                table.Origin.At(),
                $"These buses are in no earlier file, and {fate}: {Problems.List(strangers)}."
            );
        }
    }

    public static void ReadBranches(Table table, CaseDraft draft)
    {
        var id = table["branch"];
        var from = table["from_bus"];
        var to = table["to_bus"];
        var reactance = table["reactance_pu"];
        var name = table["name"];
        var normal = table["normal_mw"];
        var emergency = table["emergency_mw"];
        var tap = table["tap"];
        var shift = table["shift_deg"];
        var inService = table["in_service"];
        var competitive = table["competitive"];
        var cap = table["cap"];
        while (table.Next())
        {
            if (draft.Branches.Define(id, table.Place, key => new Branch(key, -1, -1, 0)) is not var (b, isNew))
            {
                continue;
            }

            var branch = draft.Branches[b];
            draft.Branches[b] = branch = branch with
            {
                From = ImpliedBuses.Refer(draft, from.RequiredIf(isNew), table) ?? branch.From,
                To = ImpliedBuses.Refer(draft, to.RequiredIf(isNew), table) ?? branch.To,
                ReactancePu = reactance.RequiredIf(isNew).Number() ?? branch.ReactancePu,
                Name = name.Text() ?? branch.Name,
                NormalMw = Rating(normal.Number(0) ?? branch.NormalMw),
                EmergencyMw = Rating(emergency.Number(0) ?? branch.EmergencyMw),
                Tap = tap.Number(0) is { } ratio ? (ratio == 0 ? 1 : ratio) : branch.Tap,
                ShiftDeg = shift.Number(-360, 360) ?? branch.ShiftDeg,
                InService = inService.Flag() ?? branch.InService,
                Competitive = competitive.Flag() ?? branch.Competitive,
                Cap = cap.Number(0) ?? branch.Cap,
            };
            if (branch.From == branch.To && branch.From >= 0 && !(from.IsBlank && to.IsBlank))
            {
                (to.IsBlank ? from : to).Refuse("is at both ends of the branch: expected two different buses");
            }
        }
    }
}

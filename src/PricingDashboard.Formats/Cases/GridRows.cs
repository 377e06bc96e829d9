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

    /// <summary>Zero is a line, which has no tap.</summary>
    public static double Tap(double ratio) => ratio == 0 ? 1 : ratio;

    public static void ReadBuses(Table table, CaseDraft draft)
    {
        var id = table["bus"];
        var latitude = table["latitude"];
        var longitude = table["longitude"];
        var read = GridTables.Buses.Reader(table, draft);
        var onlyPlaces = OnlyPlacesBuses(table.Found);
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

            if (draft.Buses.Define(id, table.Place, key => new Bus(key)) is (int b, bool isNew))
            {
                var bus = draft.Buses[b];
                latitude.RequiredIf(!longitude.IsBlank && bus.Latitude is null);
                longitude.RequiredIf(!latitude.IsBlank && bus.Longitude is null);
                draft.Buses[b] = read(bus, isNew);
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
        var read = GridTables.Branches.Reader(table, draft);
        while (table.Next())
        {
            if (draft.Branches.Define(id, table.Place, key => new Branch(key, -1, -1, 0)) is not var (b, isNew))
            {
                continue;
            }

            var branch = read(draft.Branches[b], isNew);
            draft.Branches[b] = branch;
            if (branch.From == branch.To && branch.From >= 0 && !(from.IsBlank && to.IsBlank))
            {
                (to.IsBlank ? from : to).Refuse("is at both ends of the branch: expected two different buses");
            }
        }
    }
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Matpower;

/// <summary>
/// Sets an area's load as MATPOWER's scale_load does. The total counts the PD of every bus, isolated or not, and
/// dispatchable loads at their full size. GS is no part of it, and is not scaled.
/// </summary>
internal sealed class MatpowerAreaLoads(MatpowerFile? network, CaseDraft draft)
{
    private const int Gs = 5;
    private const int Zone = 11;

    private readonly Matrix? buses = network?.Matrices.GetValueOrDefault("bus");
    private readonly Dictionary<string, Area> areas = [];
    private long values;

    /// <summary>Some published change tables number their loads by ZONE.</summary>
    public void NumberByZoneIfNeeded(string[] named, Origin changes)
    {
        string[] zones =
        [
            .. Enumerable
                .Range(0, Math.Min(buses?.Rows ?? 0, draft.Buses.Count))
                .Select(b => MatpowerNetwork.Id(buses![b, Zone])),
        ];
        if (!named.Except(draft.Buses.Items.Select(bus => bus.Area)).Any() || named.Except(zones).Any())
        {
            return;
        }

        draft.SetAreas(zones);
        draft.Problems.Warn(
            changes.At(),
            "These loads are numbered by the network's ZONE column, so its zones were taken as the areas."
        );
    }

    /// <summary>Null on success, else the cause.</summary>
    public string? Add(string name, DateTimeOffset time, double mw, bool scalesDispatchable, Place place)
    {
        var area = areas.GetValueOrDefault(name) ?? (areas[name] = Describe(name));
        if (area.IsPlain)
        {
            draft.LoadAt(null, name).Add(time, mw, place, isDefault: true);
            return null;
        }

        var scaled = area.FixedMw + (scalesDispatchable ? area.DispatchableMw : 0);
        var wanted = mw - (scalesDispatchable ? 0 : area.DispatchableMw);
        if (scaled == 0 && wanted != 0)
        {
            return $"Area {name} has no load that could be scaled to {mw} MW.";
        }

        if ((values += area.OwnBuses.Length + area.Loads.Length) > draft.Limits.RowsPerTable)
        {
            throw place.TooLarge(
                $"Bus by bus, the loads make more than {draft.Limits.RowsPerTable:N0} rows.",
                nameof(draft.Limits.RowsPerTable)
            );
        }

        // The area's series scales every live bus alike, and a bus's own wins over it.
        var factor = scaled == 0 ? 1 : wanted / scaled;
        draft.LoadAt(null, name).Add(time, factor * area.LiveMw, place, isDefault: true);
        foreach (var b in area.OwnBuses)
        {
            draft.LoadAt(b, null).Add(time, (factor * Pd(b)) + Shunt(b), place, isDefault: true);
        }

        foreach (var r in scalesDispatchable ? area.Loads : [])
        {
            draft
                .TelemetryOf(r, TelemetryField.LslMw)
                .Add(time, factor * draft.Resources[r].LslMw, place, isDefault: true);
        }

        return null;
    }

    private double Shunt(int bus) => bus < buses?.Rows ? buses[bus, Gs] : 0;

    private double Pd(int bus) => draft.Buses[bus].LoadMw - Shunt(bus);

    private Area Describe(string name)
    {
        int[] all = [.. Enumerable.Range(0, draft.Buses.Count).Where(b => draft.Buses[b].Area == name)];
        var live = Array.FindAll(all, b => draft.Buses[b].InService);
        var liveMw = live.Sum(b => draft.Buses[b].LoadMw);
        var units = network?.Matrices.GetValueOrDefault("gen");
        int[] loads =
        [
            .. Enumerable
                .Range(0, units?.Rows ?? 0)
                .Where(r =>
                    units![r, MatpowerNumber.GenStatus] > 0
                    && draft.Resources[r] is { LslMw: < 0, HslMw: 0, Bus: >= 0 } unit
                    && draft.Buses[unit.Bus].Area == name
                ),
        ];
        var fixedMw = all.Sum(Pd);
        return new(
            fixedMw,
            -loads.Sum(r => draft.Resources[r].LslMw),
            liveMw,
            Array.FindAll(live, b => Shunt(b) != 0 || liveMw <= 0),
            loads
        )
        {
            IsPlain =
                loads.Length == 0 && liveMw >= 0 && fixedMw == liveMw && Array.TrueForAll(live, b => Shunt(b) == 0),
        };
    }

    /// <param name="FixedMw">The PD of all its buses.</param>
    /// <param name="DispatchableMw">The full size of its dispatchable loads.</param>
    /// <param name="LiveMw">The load of its buses in service, by which a series of the area is spread.</param>
    /// <param name="OwnBuses">Those that need a series of their own.</param>
    /// <param name="Loads">Its dispatchable loads.</param>
    private sealed record Area(double FixedMw, double DispatchableMw, double LiveMw, int[] OwnBuses, int[] Loads)
    {
        public bool IsPlain { get; init; }
    }
}

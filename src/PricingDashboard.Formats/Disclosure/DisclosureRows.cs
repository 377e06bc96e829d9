using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Disclosure;

/// <summary>The rows of every disclosure file in an upload, in any order, by unit and SCED run.</summary>
internal sealed class DisclosureRows(Problems problems)
{
    private static readonly string[] DispatchColumns =
    [
        "Telemetered Resource Status",
        "HSL",
        "LSL",
        "HDL",
        "LDL",
        "Base Point",
    ];

    private readonly CurvePool curves = new();
    private readonly Dictionary<string, (Place First, HashSet<string> Units)> doubts = [];
    private readonly HashSet<DateTime> days = [];
    private readonly HashSet<Origin> supplements = [];
    private int sced1Curves;
    private int sced2Curves;

    public Dictionary<string, DisclosedUnit> Units { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>By UTC ticks, each with its first row.</summary>
    public SortedDictionary<long, (DateTimeOffset Time, Place Place)> Runs { get; } = [];

    /// <summary>False for files of curves alone; null before the first file.</summary>
    public bool? HasDispatch { get; private set; }

    public DisclosedCurves Curves =>
        sced2Curves == 0 ? DisclosedCurves.Sced1
        : sced1Curves == 0 ? DisclosedCurves.Sced2
        : DisclosedCurves.Sced2ElseSced1;

    /// <summary>Supplements come last. They replace rows, and add none to days that the others do not have.</summary>
    public void Read(Table table)
    {
        if (!CheckHeader(table))
        {
            return;
        }

        var time = table["SCED Time Stamp"];
        var repeated = table["Repeated Hour Flag"];
        var name = table["Resource Name"];
        var type = table["Resource Type"];
        var qse = table["QSE"];
        var cells = new Cells(table);
        var isSupplement = DisclosureTable.IsSupplement(table.Found);
        supplements.UnionWith(isSupplement ? [table.Origin] : []);
        var replaced = 0;
        while (table.Next())
        {
            if ((time.Required().Time(repeated), name.Required().Text()) is not (DateTimeOffset start, string id))
            {
                continue;
            }

            if (!isSupplement)
            {
                days.Add(start.Date);
            }
            else if (days.Count > 0 && !days.Contains(start.Date))
            {
                continue;
            }

            var unit = Units.GetValueOrDefault(id)
                ?? (
                    Units[id] = new(
                        id,
                        cells.Charge.IsBlank ? DisclosureTable.Kind(type.Text()) : ResourceKinds.Storage,
                        qse.Text(),
                        table.Place
                    )
                );
            var state = State(cells, id, table.Place);
            Runs.TryAdd(start.UtcTicks, (start, table.Place));
            if (!unit.Rows.TryGetValue(start.UtcTicks, out var earlier))
            {
                unit.Rows.Add(start.UtcTicks, (state, table.Place));
            }
            else if (isSupplement && !ReferenceEquals(earlier.Place.Origin, table.Origin))
            {
                if (supplements.Contains(earlier.Place.Origin!) && !earlier.State.Matches(state))
                {
                    table.WarnOnce(
                        $"This differs from another supplement, {earlier.Place.Origin!.File}, and replaces it."
                    );
                }

                unit.Rows[start.UtcTicks] = (state, table.Place);
                replaced++;
            }
            else if (!earlier.State.Matches(state))
            {
                name.Refuse($"is a duplicate: {earlier.Place} gives it other values at {CentralTime.Label(start)}");
            }
        }

        if (isSupplement && days.Count > 0)
        {
            problems.Warn(
                table.Origin.At(),
                $"This supplement replaces {replaced:N0} earlier rows. Any days that only it has were left out."
            );
        }

        if (table.RowsRead == 0)
        {
            problems.Error(table.Origin.At(), "The disclosure has a header and no rows.");
        }
    }

    /// <summary>One warning for each kind of oddity, since a day may have it thousands of times.</summary>
    public void ReportDoubts()
    {
        foreach (var (finding, (first, units)) in doubts)
        {
            problems.Warn(first, $"In this row, and perhaps others, {finding}: {Problems.List(units)}.");
        }
    }

    private bool CheckHeader(Table table)
    {
        var errors = problems.ErrorCount;
        var missing = Array.FindAll(DispatchColumns, column => !table[column].InHeader);
        var hasDispatch = missing.Length < DispatchColumns.Length;
        foreach (var column in hasDispatch ? missing : [])
        {
            problems.Error(
                table.Place,
                "The column is missing. "
                    + $"A disclosure has all of {string.Join(", ", DispatchColumns)}, or curves alone.",
                column
            );
        }

        if ((HasDispatch ??= hasDispatch) != hasDispatch)
        {
            problems.Error(
                table.Place,
                "One disclosure has limits and base points, and another has curves alone. "
                    + "Upload them as separate cases."
            );
        }

        return table.HeaderIsSound && problems.ErrorCount == errors;
    }

    private DisclosedState State(Cells cells, string id, Place place)
    {
        var status = HasDispatch is true
            ? cells.Status.Required().Choice<ResourceStatus>() ?? ResourceStatus.Off
            : ResourceStatus.On;
        var onLine = status.IsOnLine();
        var levelled = false;
        var points = onLine ? cells.Sced2.Read(out levelled) : [];
        sced2Curves += points.IsEmpty ? 0 : 1;
        if (onLine && points.IsEmpty)
        {
            points = cells.Sced1.Read(out levelled);
            sced1Curves += points.IsEmpty ? 0 : 1;
        }

        Doubt(levelled, "a curve's price falls as MW rise, and was held level", id, place);
        if (HasDispatch is false)
        {
            var least = points.IsEmpty ? 0 : points[0].Mw;
            var most = points.IsEmpty ? 0 : points[^1].Mw;
            var ends = new double?[DisclosedState.Fields.Length];
            ends[0] = (double)(points.IsEmpty ? ResourceStatus.Off : status);
            ends[1] = least;
            ends[2] = most;
            return new(ends, curves.Share(points), null);
        }

        double Mw(Field cell) => cell.RequiredIf(onLine).Number() ?? 0;
        var lsl = Mw(cells.Lsl);
        var hsl = Mw(cells.Hsl);
        var ldl = Mw(cells.Ldl);
        var hdl = Mw(cells.Hdl);
        var basePoint = Mw(cells.BasePoint);
        Doubt(
            onLine && (lsl > hsl || ldl > hdl),
            "LSL is above HSL or LDL above HDL, and was lowered to it",
            id,
            place
        );
        Doubt(
            !onLine && basePoint != 0,
            "an off-line unit has a base point, which counts as load for the others to meet",
            id,
            place
        );
        Doubt(
            onLine && points.IsEmpty && hdl > ldl,
            "an on-line unit has no curve, and is given a proxy offer",
            id,
            place
        );
        double?[] values =
        [
            (double)status,
            Math.Min(lsl, hsl),
            hsl,
            Math.Min(ldl, hdl),
            hdl,
            cells.Output.Number(),
            cells.RampUp.Number(0),
            cells.RampDown.Number(0),
            .. cells.Services.Select(columns => columns.Sum(cell => cell.Number(0))),
            .. cells.Charge.InHeader ? Energy(cells, id, place) : [],
        ];
        return new(values, curves.Share(points), basePoint);
    }

    /// <summary>Telemetered charge strays past its limits, which would have a case refused.</summary>
    private double?[] Energy(Cells cells, string id, Place place)
    {
        var charge = cells.Charge.Number();
        var least = cells.LeastCharge.Number();
        var most = cells.MostCharge.Number();
        Doubt(
            charge < 0 || charge > most || least > most,
            "a store's charge is outside 0 to its maximum, and was held to that",
            id,
            place
        );
        return [Within(charge), Within(least), Within(most)];

        double? Within(double? mwh) => mwh is double given ? Math.Max(0, Math.Min(given, most ?? given)) : null;
    }

    private void Doubt(bool applies, string finding, string unit, Place place)
    {
        if (applies && !doubts.TryAdd(finding, (place, [unit])))
        {
            doubts[finding].Units.Add(unit);
        }
    }

    private sealed class Cells(Table table)
    {
        public CurveColumns Sced1 { get; } = new(table, "SCED1");
        public CurveColumns Sced2 { get; } = new(table, "SCED2");
        public Field Status { get; } = table["Telemetered Resource Status"];
        public Field Lsl { get; } = table["LSL"];
        public Field Hsl { get; } = table["HSL"];
        public Field Ldl { get; } = table["LDL"];
        public Field Hdl { get; } = table["HDL"];
        public Field BasePoint { get; } = table["Base Point"];
        public Field Output { get; } = table["Telemetered Net Output"];
        public Field RampUp { get; } = table["Ramp Rate Up"];
        public Field RampDown { get; } = table["Ramp Rate Down"];
        public Field Charge { get; } = table["State of Charge"];
        public Field LeastCharge { get; } = table["Minimum SOC"];
        public Field MostCharge { get; } = table["Maximum SOC"];
        public Field[][] Services { get; } =
        [.. DisclosureTable.Services.Select(service => Array.ConvertAll(service.Columns, name => table[name]))];
    }
}

using System.Globalization;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Matpower;

/// <summary>A MATPOWER case's buses, units, branches and DC lines, into an empty draft.</summary>
internal sealed class MatpowerNetwork(MatpowerFile file, CaseDraft draft, CaseReadOptions options)
{
    private const int IsolatedBus = 4;

    /// <summary>Stands for Inf: more than any grid's load, and small enough to price beside ordinary limits.</summary>
    private const double NoLimitMw = 1e6;

    private static readonly string[] Understood =
    [
        "version",
        "baseMVA",
        "bus",
        "gen",
        "branch",
        "gencost",
        "dcline",
        "areas",
        "bus_name",
        "gen_name",
        "branch_name",
        "gentype",
        "genfuel",
    ];

    private readonly Problems problems = draft.Problems;
    private readonly Dictionary<double, int> busPositions = [];

    public static string Id(double number) => (number + 0.0).ToString(CultureInfo.InvariantCulture);

    public void Read()
    {
        ReadScalars();
        var bus = Table("bus", 10);
        var gen = Table("gen", 10);
        var branch = Table("branch", 11);
        var dcLine = Table("dcline", 5, optional: true);
        problems.ThrowIfAny();
        ReadBuses(bus);
        ReadUnits(gen);
        ReadBranches(branch);
        ReadDcLines(dcLine);
        Doubt(
            $"These units have no limit (Inf), and were given one of {NoLimitMw:N0} MW, which also counts as reserve",
            [
                .. draft
                    .Resources.Items.Where(
                        (_, row) => double.IsInfinity(gen[row, 9]) || double.IsInfinity(gen[row, 10])
                    )
                    .Select(unit => unit.Id),
            ]
        );
        Doubt(
            "Angle limits are ignored, but on these branches they could bind before the rating",
            [
                .. draft
                    .Branches.Items.Where((line, row) => AngleCouldBind(line, branch[row, 12], branch[row, 13]))
                    .Select(line => line.Id),
            ]
        );
    }

    private void ReadScalars()
    {
        if (file.Matrices.GetValueOrDefault("baseMVA") is { Rows: 1 } mva && mva[0, 1] is >= 1e-3 and <= 1e6)
        {
            draft.BaseMva = mva[0, 1];
        }
        else
        {
            problems.Error(file.Origin.At(), "mpc.baseMVA is missing or is not a number from 0.001 to 1,000,000.");
        }

        foreach (var (field, line) in file.Lines.Where(field => !Understood.Contains(field.Key)))
        {
            // MATPOWER always applies these, so prices without them would be another case's.
            if (field is "A" or "N")
            {
                problems.Error(
                    file.Origin.At(line),
                    $"Line {line} sets mpc.{field}: "
                        + "user constraints and costs are not applied. Use a constraints table."
                );
            }
            else
            {
                problems.Warn(file.Origin.At(line), $"{Problems.Quote("mpc." + field)} is not used.");
            }
        }
    }

    private Matrix Table(string name, int leastWidth, bool optional = false)
    {
        if (!file.Matrices.TryGetValue(name, out var matrix) && !optional)
        {
            problems.Error(file.Origin.At(), $"mpc.{name} is missing: expected a MATPOWER case of version 2.");
        }

        matrix ??= new(file.Origin);
        var usual =
            matrix.Rows == 0
                ? 0
                : Enumerable.Range(0, matrix.Rows).CountBy(matrix.Width).MaxBy(width => width.Value).Key;
        for (var row = 0; row < matrix.Rows; row++)
        {
            if (matrix.Width(row) != usual || usual < leastWidth)
            {
                var expected = usual < leastWidth ? $"at least {leastWidth}" : $"{usual}, as in its other rows";
                problems.Error(
                    matrix.Place(row),
                    $"This row of mpc.{name} has {matrix.Width(row)} values: expected {expected}."
                );
            }
        }

        return matrix;
    }

    private void ReadBuses(Matrix bus)
    {
        var names = Texts("bus_name", bus.Rows);
        for (var row = 0; row < bus.Rows; row++)
        {
            var number = Number(bus, row, 1, "BUS_I");
            var id = Id(number);
            if (!busPositions.TryAdd(number, draft.Buses.Count))
            {
                problems.Error(
                    bus.Place(row),
                    $"Bus {id} is a duplicate of {draft.Buses.Places[busPositions[number]]}.",
                    "BUS_I"
                );
                continue;
            }

            var item = new Bus(id)
            {
                Name = names?[row][0] is { Length: > 0 } name ? name : null,
                InService = bus[row, 2] != IsolatedBus,
                LoadMw = Number(bus, row, 3, "PD") + Number(bus, row, 5, "GS"),
                Area = Id(Number(bus, row, 7, "BUS_AREA")),
                Kv = GridRows.Rating(Number(bus, row, 10, "BASE_KV")),
            };
            draft.Buses.Add(id, item, bus.Place(row));
        }
    }

    private void ReadUnits(Matrix gen)
    {
        var names = Texts("gen_name", gen.Rows);
        var fuels = Texts("genfuel", gen.Rows);
        var seen = new Dictionary<string, int>();
        for (var row = 0; row < gen.Rows; row++)
        {
            var bus = BusAt(gen, row, 1, "GEN_BUS");

            // RTS-GMLC gives the fuel beside the name, and PGLib in a comment.
            var fuel = fuels?[row][0] ?? names?[row].ElementAtOrDefault(2);
            var kind = fuel is null
                ? Fuels.Known(gen.Comments.GetValueOrDefault(row, "")) ?? ResourceKinds.Other
                : Fuels.Kind(fuel);
            var unit = new Resource(
                $"G{row + 1}",
                bus,
                Limit(gen, row, 10, "PMIN", -NoLimitMw),
                Limit(gen, row, 9, "PMAX", NoLimitMw)
            )
            {
                Name = names?[row][0]
                    ?? Numbered($"{BusLabel(bus)} {(kind == ResourceKinds.Other ? "unit" : kind)}", seen),
                Kind = kind,
                Status = Number(gen, row, 8, "GEN_STATUS") > 0 && IsLive(bus) ? ResourceStatus.On : ResourceStatus.Out,
            };
            if (options.UseMatpowerRamps)
            {
                var ramp = GridRows.Rating(gen[row, 17])
                    ?? GridRows.Rating(gen[row, 18] / 10)
                    ?? GridRows.Rating(gen[row, 19] / 30);
                unit = unit with { OutputMw = Number(gen, row, 2, "PG"), RampUpMwMin = ramp, RampDownMwMin = ramp };
            }

            draft.Resources.Add(unit.Id, unit, gen.Place(row));
        }
    }

    private void ReadBranches(Matrix branch)
    {
        var names = Texts("branch_name", branch.Rows);
        var seen = new Dictionary<string, int>(branch.Rows);
        for (var row = 0; row < branch.Rows; row++)
        {
            var from = BusAt(branch, row, 1, "F_BUS");
            var to = BusAt(branch, row, 2, "T_BUS");
            var item = new Branch($"L{row + 1}", from, to, Number(branch, row, 4, "BR_X"))
            {
                Name = names?[row][0] ?? Numbered($"{BusLabel(from)} – {BusLabel(to)}", seen),
                NormalMw = Rating(branch, row, 6, "RATE_A"),
                EmergencyMw = Rating(branch, row, 7, "RATE_B"),
                Tap = GridRows.Tap(Number(branch, row, 9, "TAP", 0)),
                ShiftDeg = Number(branch, row, 10, "SHIFT"),
                InService = Number(branch, row, 11, "BR_STATUS") > 0 && IsLive(from) && IsLive(to),
            };
            draft.Branches.Add(item.Id, item, branch.Place(row));
        }
    }

    private void ReadDcLines(Matrix line)
    {
        for (var row = 0; row < line.Rows; row++)
        {
            var from = BusAt(line, row, 1, "F_BUS");
            var to = BusAt(line, row, 2, "T_BUS");
            if (Number(line, row, 3, "BR_STATUS") > 0 && IsLive(from) && IsLive(to))
            {
                // PT is a result, which an unsolved case leaves at 0.
                var sent = Number(line, row, 4, "PF");
                var received = Number(line, row, 5, "PT");
                received =
                    received != 0 || sent == 0
                        ? received
                        : sent - Number(line, row, 16, "LOSS0") - (Number(line, row, 17, "LOSS1") * sent);
                draft.DcLines.Schedule($"DC{row + 1}", from, to, sent, received, line.Place(row));
            }
        }
    }

    /// <summary>MATPOWER takes 0 for both, or 360 and beyond, as no limit.</summary>
    private bool AngleCouldBind(Branch line, double leastDeg, double mostDeg)
    {
        var mwPerDegree = double.DegreesToRadians(draft.BaseMva) / Math.Abs(line.ReactancePu * line.Tap);
        return line.InService
            && (leastDeg != 0 || mostDeg != 0)
            && (
                (leastDeg > -360 && Binds(line.ShiftDeg - leastDeg))
                || (mostDeg < 360 && Binds(mostDeg - line.ShiftDeg))
            );

        bool Binds(double degrees) => degrees * mwPerDegree < (line.NormalMw ?? double.MaxValue);
    }

    private void Doubt(string finding, string[] ids)
    {
        if (ids.Length > 0)
        {
            problems.Warn(file.Origin.At(), $"{finding}: {Problems.List(ids)}.");
        }
    }

    private double Limit(Matrix gen, int row, int column, string name, double none) =>
        gen[row, column] == none * double.PositiveInfinity ? none : Number(gen, row, column, name);

    /// <summary>Tells apart parallel branches, and like units at one bus.</summary>
    private static string Numbered(string name, Dictionary<string, int> seen)
    {
        var count = seen.GetValueOrDefault(name) + 1;
        seen[name] = count;
        return count > 1 ? $"{name} ({count})" : name;
    }

    private string BusLabel(int bus) => bus < 0 ? "" : draft.Buses[bus].Name ?? $"Bus {draft.Buses[bus].Id}";

    private bool IsLive(int bus) => bus >= 0 && draft.Buses[bus].InService;

    private List<List<string>>? Texts(string name, int count)
    {
        var rows = file.Texts.GetValueOrDefault(name);
        rows = rows is [var only] && count > 1 ? [.. only.Select(text => new List<string> { text })] : rows;
        if (rows is not null && rows.Count != count)
        {
            problems.Error(
                file.Origin.At(file.Lines[name]),
                $"mpc.{name} has {rows.Count} entries: expected {count}, one for each row of its table."
            );
            return null;
        }

        return rows;
    }

    private int BusAt(Matrix matrix, int row, int column, string name)
    {
        if (busPositions.TryGetValue(matrix[row, column], out var position))
        {
            return position;
        }

        problems.Error(matrix.Place(row), $"Bus {matrix[row, column]} is not in mpc.bus.", name);
        return -1;
    }

    private double? Rating(Matrix matrix, int row, int column, string name) =>
        matrix[row, column] > NumberParser.Largest ? null : GridRows.Rating(Number(matrix, row, column, name, 0));

    private double Number(Matrix matrix, int row, int column, string name, double least = -NumberParser.Largest)
    {
        var value = matrix[row, column];
        if (value >= least && value <= NumberParser.Largest)
        {
            return value;
        }

        problems.Error(
            matrix.Place(row),
            $"{value} is out of range: expected a finite number{(least == 0 ? " of 0 or more" : "")}.",
            name
        );
        return 0;
    }
}

using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Formats.Psse;

/// <summary>
/// A transformer's four or five lines: one branch for two windings, and three that meet at a star bus for three.
/// </summary>
internal sealed class RawTransformer(
    RawRecord head,
    RawRecord impedances,
    RawRecord[] windings,
    int[] buses,
    RawGrid grid
)
{
    private const int InKv = 2,
        OfNominalKv = 3;
    private const int OnSystemBase = 1,
        AsLossAndMagnitude = 3;
    private const int FirstRating = 3;

    private static readonly string[] Ends = ["I", "J", "K"];
    private static readonly string[] Pairs = ["1-2", "2-3", "3-1"];

    /// <summary>The STAT that takes out winding 1, 2 or 3 alone.</summary>
    private static readonly int[] OutAlone = [4, 2, 3];

    private readonly int ratioCode = head.Code(4, "CW", 1, 1, 3);
    private readonly int impedanceCode = head.Code(5, "CZ", 1, 1, 3);
    private readonly int status = head.Code(11, "STAT", 1, 0, buses.Length == 2 ? 1 : 4);
    private readonly string id = grid.BranchId(RawIds.Transformer, buses, head.Id(3));
    private readonly string name = head.Text(10) ?? grid.Label(buses, head.Id(3));

    public static void Read(RawRecord head, RawLines lines, RawGrid grid)
    {
        var count = head.Number(2, "K") == 0 ? 2 : 3;
        var impedances = lines.Continue(head);
        RawRecord[] windings = [.. Enumerable.Range(0, count).Select(_ => lines.Continue(head))];
        int[] buses = [.. Enumerable.Range(0, count).Select(end => grid.BusAt(head, end, Ends[end])).OfType<int>()];
        if (buses.Length == count)
        {
            var transformer = new RawTransformer(head, impedances, windings, buses, grid);
            (count == 2 ? (Action)transformer.AddTwoWinding : transformer.AddThreeWinding)();
        }
    }

    /// <summary>
    /// The impedance lies between two ideal ratios. Moving the second to the first's side multiplies it by that ratio
    /// squared.
    /// </summary>
    private void AddTwoWinding()
    {
        var first = Ratio(0);
        var second = Ratio(1);
        Add(
            0,
            new(id, buses[0], buses[1], Reactance(0) * second * second)
            {
                Name = name,
                Tap = first / second,
                InService = status != 0,
            }
        );
    }

    private void AddThreeWinding()
    {
        var ends = buses.Select(bus => grid.Draft.Buses[bus]).ToArray();
        bool[] closed = [.. ends.Select((end, w) => end.InService && status != 0 && status != OutAlone[w])];

        // The highest voltage gives every winding the transformer's shadow-price cap.
        var bus = new Bus(RawIds.Star(id))
        {
            Name = $"{name} star",
            Kv = ends.Max(end => end.Kv),
            Area = ends[0].Area,
            InService = closed.Contains(true),
        };
        var star = grid.Add(grid.Draft.Buses, bus.Id, bus, head);
        grid.Index.AddStar(star, buses, head.Id(3));
        double[] between = [Reactance(0), Reactance(1), Reactance(2)];
        for (var w = 0; w < 3; w++)
        {
            var reactance = (between[w] + between[(w + 2) % 3] - between[(w + 1) % 3]) / 2;
            Add(
                w,
                new(RawIds.Winding(id, w + 1), buses[w], star, reactance)
                {
                    Name = $"{name} winding {w + 1}",
                    Tap = Ratio(w),
                    InService = closed[w],
                }
            );
        }
    }

    private void Add(int w, Branch branch)
    {
        var winding = windings[w];
        grid.AddBranch(
            branch with
            {
                ShiftDeg = winding.Number(2, $"ANG{w + 1}", least: -360, most: 360),
            },
            head.Id(3),
            winding,
            FirstRating
        );

        // Version 34 has twelve ratings for three, and 35 puts NODE after CONT.
        var (control, table) = grid.Version switch
        {
            < 34 => (6, 13),
            34 => (15, 22),
            _ => (15, 23),
        };
        grid.Doubt(
            branch.InService && winding.Number(table, $"TAB{w + 1}") != 0,
            "Impedance correction tables were not applied to",
            branch.Id
        );
        grid.Doubt(
            branch.InService && winding.Number(control, $"COD{w + 1}") is 3 or 5,
            "These phase shifters control a flow, but are held at their angle",
            branch.Id
        );
    }

    /// <summary>In p.u. of the bus's base voltage.</summary>
    private double Ratio(int w)
    {
        var winding = windings[w];
        var column = $"WINDV{w + 1}";
        var baseKv = grid.Draft.Buses[buses[w]].Kv;
        var given = winding.Number(0, column, ratioCode == InKv ? baseKv ?? 1 : 1);
        var nominalKv = winding.Number(1, $"NOMV{w + 1}", least: 0);
        var ratio = ratioCode switch
        {
            InKv => given / baseKv,
            OfNominalKv when nominalKv != 0 => given * nominalKv / baseKv,
            _ => given,
        };
        return ratio switch
        {
            null => winding.Refuse(
                column,
                $"CW is {ratioCode}, which needs the base voltage of "
                    + $"bus {grid.Draft.Buses[buses[w]].Id}, and its BASKV is 0."
            ),
            < 0.1 or > 10 => winding.Refuse(
                column,
                $"Under CW {ratioCode} this is a ratio of {ratio:G4} p.u.: expected 0.1 to 10."
            ),
            _ => ratio.Value,
        };
    }

    /// <summary>Between a pair of windings, in p.u. on the system's base.</summary>
    private double Reactance(int pair)
    {
        var at = 3 * pair;
        var column = $"X{Pairs[pair]}";
        var systemMva = grid.Draft.BaseMva;
        var reactance = impedances.Number(at + 1, column, null);
        if (impedanceCode == OnSystemBase)
        {
            return reactance;
        }

        var mva = impedances.Number(at + 2, $"SBASE{Pairs[pair]}", systemMva, least: 1e-6);
        if (impedanceCode == AsLossAndMagnitude)
        {
            var resistance = impedances.Number(at, $"R{Pairs[pair]}", least: 0) / 1e6 / mva;
            reactance =
                reactance >= resistance
                    ? Math.Sqrt((reactance * reactance) - (resistance * resistance))
                    : impedances.Refuse(
                        column,
                        "Under CZ 3 this is the impedance, "
                            + $"and it is below the resistance of {resistance:G4} p.u. that the load loss gives."
                    );
        }

        return reactance * systemMva / mva;
    }
}

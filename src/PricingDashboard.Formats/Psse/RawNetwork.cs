using System.Globalization;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Psse;

/// <summary>A PSS/E RAW file of version 30 to 35, or a RAWX file, into an empty draft.</summary>
internal sealed class RawNetwork
{
    private const int IsolatedBus = 4;
    private const double NoLimitMw = 9999;

    /// <summary>The sections after multi-section lines, in order. Those without a name move no active power.</summary>
    private static readonly string?[] Unread =
    [
        null,
        null,
        null,
        "FACTS devices",
        null,
        "GNE devices",
        "Induction machines",
        "Substations' nodes and breakers",
    ];

    private readonly CaseDraft draft;
    private readonly RawLines lines;
    private readonly RawGrid grid;

    private RawNetwork(RawLines lines, RawGrid grid)
    {
        this.lines = lines;
        this.grid = grid;
        draft = grid.Draft;
    }

    public static bool IsOne(string extension, TextDecoder text) =>
        extension is ".raw" or ".rawx"
        || (
            extension is not (".csv" or ".m")
            && (text.AsUtf8().IndexOf("END OF BUS DATA"u8) >= 0 || text.AsUtf8().IndexOf("End of Bus data"u8) >= 0)
        );

    public static void Read(Origin origin, TextDecoder text, CaseDraft draft, RawIndex index)
    {
        var isJson = Names.Extension(origin.File) == ".rawx";
        using var source = (isJson ? RawxLines.Of(origin, text, draft.Problems) : text.Lines(origin)).GetEnumerator();
        var lines = new RawLines(source, draft.Problems);
        var header = RawHeader.Read(lines, origin, text, draft);
        var errors = draft.Problems.ErrorCount;
        new RawNetwork(lines, new(draft, index, header.Version)).ReadSections(origin);
        header.Report(isSound: draft.Problems.ErrorCount == errors, draft.Problems);
    }

    /// <summary>Follows the refusal of a case without offers, whose writer needs to know the units' ids.</summary>
    public static void ExplainIds(Origin origin, CaseDraft draft)
    {
        if (
            draft.Problems.ErrorCount > 0
            && draft.Resources.Count > 0
            && draft.Offers.Count == 0
            && draft.Resources.Items.TrueForAll(r => r.Offer is null)
        )
        {
            var ids = Problems.List([.. draft.Resources.Items.Select(unit => unit.Id)]);
            draft.Problems.Error(
                origin.At(),
                $"A RAW file holds no offers. Name each unit by G, its bus number, _ and its machine id: {ids}. "
                    + "Stored as a case, it gives an offers sheet to fill in."
            );
        }
    }

    private void ReadSections(Origin origin)
    {
        // System-wide data are solver settings, each line led by a keyword. Some writers leave the section out.
        if (grid.Version >= 34 && lines.Peek() is { } first && (first.EndsSection || first.Text(0) is [>= 'A', ..]))
        {
            lines.Skip();
        }

        Each("bus", ReadBus);
        Each("load", ReadLoad);
        if (grid.Version > 30)
        {
            Each("fixed shunt", record => AddLoad(record, record.Number(3, "GL")));
        }

        Each("generator", ReadUnit);
        Each("branch", ReadLine);
        if (grid.Version >= 34 && !lines.LastHeading.Contains("BEGIN TRANSFORMER", StringComparison.OrdinalIgnoreCase))
        {
            Each("system switching device", ReadSwitch);
        }

        Each("transformer", record => RawTransformer.Read(record, lines, grid));
        grid.Doubt(
            lines.RanOut,
            "The file ends without Q before its transformer data, and may have been cut short",
            origin.File
        );
        lines.Skip();
        Each("two-terminal DC", record => RawDcLines.ReadTwoTerminal(record, lines, grid));
        Each("VSC DC line", record => RawDcLines.ReadVsc(record, lines, grid));
        if (grid.Version == 30)
        {
            // Switched shunts, which later moved to the end.
            lines.Skip();
        }

        // Impedance correction, of which each transformer warns.
        lines.Skip();
        Pass("Multi-terminal DC lines");
        Each("multi-section line", ReadSectionedLine);
        Array.ForEach(Unread, Pass);
        grid.ReportDoubts(origin);
    }

    private void Pass(string? parts)
    {
        if (lines.Skip() is { } place && parts is not null)
        {
            draft.Problems.Warn(place, $"{parts} are not modelled, and were left out.");
        }
    }

    /// <summary>Only a .con file needs these, so one that names an unknown bus is passed over.</summary>
    private void ReadSectionedLine(RawRecord record)
    {
        var between = record.Fields.Skip(grid.Version == 30 ? 3 : 4).Where(bus => bus is not ("" or "0"));
        int?[] path =
        [
            .. between
                .Prepend(record.Text(0))
                .Append(record.Text(1))
                .Select(bus => draft.Buses.Find(bus?.TrimStart('-') ?? "")),
        ];
        if (!path.Contains(null))
        {
            grid.Index.AddSectionedLine([.. path.OfType<int>()], record.Text(2)?.ToUpperInvariant() ?? "&1");
        }
    }

    private void Each(string section, Action<RawRecord> read)
    {
        foreach (var record in lines.Section(section))
        {
            read(record);
        }
    }

    private void ReadBus(RawRecord record)
    {
        // Version 30 has the bus's shunt before its area.
        var area = grid.Version == 30 ? 6 : 4;
        var bus = new Bus(record.Code(0, "I", null, 1, RawGrid.LargestBus).ToString(CultureInfo.InvariantCulture))
        {
            Name = record.Text(1),
            Kv = GridRows.Rating(record.Number(2, "BASKV", least: 0)),
            InService = record.Code(3, "IDE", 1, -IsolatedBus, IsolatedBus) != IsolatedBus,
            LoadMw = grid.Version == 30 ? record.Number(4, "GL") : 0,
            Area = record.Code(area, "AREA", 1, 0, RawGrid.LargestBus).ToString(CultureInfo.InvariantCulture),
        };
        var owner = record.Text(grid.Version == 30 ? 10 : 6);
        grid.Index.AddBus(grid.Add(draft.Buses, bus.Id, bus, record), record.Text(area + 1) ?? "1", owner ?? "1");
    }

    /// <summary>At 1 p.u. of voltage, constant current and admittance draw their nominal MW.</summary>
    private void ReadLoad(RawRecord record)
    {
        var distributed = grid.Version >= 34 && record.Number(16, "DGENM") != 0 ? record.Number(14, "DGENP") : 0;
        AddLoad(record, record.Number(5, "PL") + record.Number(7, "IP") + record.Number(9, "YP") - distributed);
    }

    private void AddLoad(RawRecord record, double mw)
    {
        if (grid.BusAt(record, 0, "I") is { } bus && record.InService(2, "STATUS"))
        {
            draft.Buses[bus] = draft.Buses[bus] with { LoadMw = draft.Buses[bus].LoadMw + mw };
        }
    }

    private void ReadUnit(RawRecord record)
    {
        if (grid.BusAt(record, 0, "I") is not { } bus)
        {
            return;
        }

        // Version 35 puts NREG after IREG; 34 has it last.
        var status = grid.Version >= 35 ? 15 : 14;
        var id = record.Id(1);
        var high = record.Number(status + 2, "PT", NoLimitMw);
        var low = record.Number(status + 3, "PB", -NoLimitMw);
        var unit = new Resource(grid.UnitId(bus, id), bus, low, high)
        {
            Name = $"{grid.Label(bus)} unit {id}",
            Status =
                record.InService(status, "STAT") && draft.Buses[bus].InService ? ResourceStatus.On : ResourceStatus.Out,
        };
        grid.Add(draft.Resources, unit.Id, unit, record);
        grid.Doubt(
            unit.Status == ResourceStatus.On && (high == NoLimitMw || low == -NoLimitMw),
            "These units have PSS/E's default limit of 9,999 or -9,999 MW, "
                + "which stands unless a resources table gives hsl_mw and lsl_mw",
            unit.Id
        );
    }

    private void ReadLine(RawRecord record)
    {
        // Version 34 adds a name, and has twelve ratings for three.
        var hasName = grid.Version >= 34;
        var name = hasName ? record.Text(6) : null;
        var rating = hasName ? 7 : 6;
        var shunts = hasName ? 19 : 9;
        if (Between(record, RawIds.Line, record.Number(4, "X", null), name) is { } line)
        {
            var closed = record.InService(shunts + 4, "ST");
            grid.AddBranch(line with { InService = closed }, record.Id(2), record, rating);
            grid.Doubt(
                closed && (record.Number(shunts, "GI") != 0 || record.Number(shunts + 2, "GJ") != 0),
                "Line shunts' GI and GJ were left out on",
                line.Id
            );
        }
    }

    private void ReadSwitch(RawRecord record)
    {
        if (Between(record, RawIds.Switch, record.Number(3, "X", 1e-4), record.Text(20)) is { } device)
        {
            // Status 2 is stuck closed.
            grid.AddBranch(device with { InService = record.Code(16, "STAT", 1, 0, 2) > 0 }, record.Id(2), record, 4);
        }
    }

    private Branch? Between(RawRecord record, char kind, double reactance, string? name) =>
        (grid.BusAt(record, 0, "I"), grid.BusAt(record, 1, "J")) is (int from, int to)
            ? new(grid.BranchId(kind, [from, to], record.Id(2)), from, to, reactance)
            {
                Name = name ?? grid.Label([from, to], record.Id(2)),
            }
            : null;
}

using System.Globalization;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Psse;

/// <summary>A PSS/E RAW file of version 32 to 35, into an empty draft.</summary>
internal sealed class RawNetwork
{
    private const int IsolatedBus = 4;
    private const double NoLimitMw = 9999;

    /// <summary>The sections after the DC lines, in order. Those without a name move no active power.</summary>
    private static readonly string?[] Unread =
    [
        null,
        "Multi-terminal DC lines",
        null,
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
        extension == ".raw"
        || (
            extension is not (".csv" or ".m")
            && (text.AsUtf8().IndexOf("END OF BUS DATA"u8) >= 0 || text.AsUtf8().IndexOf("End of Bus data"u8) >= 0)
        );

    public static void Read(Origin origin, TextDecoder text, CaseDraft draft)
    {
        using var reader = text.Open();
        var lines = new RawLines(reader, origin, draft.Problems);
        new RawNetwork(lines, new(draft, ReadHeader(lines, origin, draft))).ReadSections(origin);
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
                $"A RAW file holds no offers. Name each unit by G, its bus number, _ and its machine id: {ids}."
            );
        }
    }

    private static int ReadHeader(RawLines lines, Origin origin, CaseDraft draft)
    {
        var header = lines.Next();
        var version = header?.Text(2);
        var cause = (header?.Text(0) ?? "0", version?.Split('.')[0]) switch
        {
            _ when header is null => "The file is empty: expected a PSS/E RAW file.",
            ("1", _) => "IC is 1, so the file holds changes to another case. Save the whole case as RAW.",
            (not "0", _) => "This is not the first line of a PSS/E RAW file: "
                + "expected 0, the MVA base and the version, as in 0, 100.0, 33.",
            (_, null) => "The first line gives no version, as in RAW version 30 and earlier. "
                + "Versions 32 to 35 are read: save the case as one of them.",
            (_, "32" or "33" or "34" or "35") => null,
            _ => $"This is RAW version {Problems.Quote(version!)}. "
                + "Versions 32 to 35 are read: save the case as one of them.",
        };
        if (cause is not null)
        {
            draft.Problems.Error(header?.Place ?? origin.At(), cause);
            draft.Problems.ThrowIfAny();
        }

        draft.BaseMva = header!.Number(1, "SBASE", 100, least: 1e-3, most: 1e6);

        // Two lines of title, which may be blank or hold anything.
        lines.NextLine();
        lines.NextLine();
        return int.Parse(version.AsSpan(0, 2), CultureInfo.InvariantCulture);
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
        Each("fixed shunt", record => AddLoad(record, record.Number(3, "GL")));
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
        foreach (var parts in Unread)
        {
            if (lines.Skip() is { } place && parts is not null)
            {
                draft.Problems.Warn(place, $"{parts} are not modelled, and were left out.");
            }
        }

        grid.ReportDoubts(origin);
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
        var bus = new Bus(record.Code(0, "I", null, 1, RawGrid.LargestBus).ToString(CultureInfo.InvariantCulture))
        {
            Name = record.Text(1),
            Kv = GridRows.Rating(record.Number(2, "BASKV", least: 0)),
            InService = record.Code(3, "IDE", 1, -IsolatedBus, IsolatedBus) != IsolatedBus,
            Area = record.Code(4, "AREA", 1, 0, RawGrid.LargestBus).ToString(CultureInfo.InvariantCulture),
        };
        grid.Add(draft.Buses, bus.Id, bus, record);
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
        var unit = new Resource(RawIds.Unit(draft.Buses[bus].Id, id), bus, low, high)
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
            grid.AddBranch(line with { InService = closed }, record, rating);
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
            grid.AddBranch(device with { InService = record.Code(16, "STAT", 1, 0, 2) > 0 }, record, 4);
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

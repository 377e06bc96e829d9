namespace PricingDashboard.Formats.Psse;

/// <summary>DC lines, held at their schedules: lossless, like the rest of the network.</summary>
internal static class RawDcLines
{
    private const int Blocked = 0,
        HoldsCurrent = 2;
    private const int HoldsVoltage = 1,
        HoldsPower = 2;

    public static void ReadTwoTerminal(RawRecord head, RawLines lines, RawGrid grid)
    {
        var rectifier = grid.BusAt(lines.Continue(head), 0, "IPR");
        var inverter = grid.BusAt(lines.Continue(head), 0, "IPI");
        var mode = head.Code(1, "MDC", Blocked, 0, 2);
        if (mode != Blocked)
        {
            // The sign says at which end the power is measured, not which way it flows.
            var setting = Math.Abs(head.Number(3, "SETVL", null));
            Hold(
                head,
                grid,
                rectifier,
                inverter,
                mode == HoldsCurrent ? setting * head.Number(4, "VSCHD", null, least: 0) / 1000 : setting
            );
        }
    }

    public static void ReadVsc(RawRecord head, RawLines lines, RawGrid grid)
    {
        var ends = new[] { lines.Continue(head), lines.Continue(head) }
            .Select(line => (Line: line, Bus: grid.BusAt(line, 0, "IBUS"), Type: line.Code(1, "TYPE", null, 0, 2)))
            .OrderBy(end => end.Type)
            .ToArray();
        if (!head.InService(1, "MDC") || ends[0].Type == Blocked)
        {
            return;
        }

        if ((ends[0].Type, ends[1].Type) != (HoldsVoltage, HoldsPower))
        {
            ends[1]
                .Line.Refuse(
                    "TYPE",
                    "Expected one converter of TYPE 1, which holds the voltage, and one of TYPE 2, which holds the MW."
                );
            return;
        }

        // DCSET is what the converter feeds to its AC bus.
        var fed = ends[1].Line.Number(3, "DCSET", null);
        Hold(head, grid, ends[fed < 0 ? 1 : 0].Bus, ends[fed < 0 ? 0 : 1].Bus, Math.Abs(fed));
    }

    private static void Hold(RawRecord head, RawGrid grid, int? sender, int? receiver, double mw)
    {
        var buses = grid.Draft.Buses;
        if ((sender, receiver) is (int from, int to) && buses[from].InService && buses[to].InService)
        {
            var lines = grid.Draft.DcLines;
            var id = head.Text(0)?.Trim() is { Length: > 0 } name ? name : "DC";
            var free = Enumerable.Range(2, lines.Lines.Count).Select(n => $"{id}_{n}").Prepend(id);
            lines.Schedule(free.First(each => lines.Lines.Find(each) is null), from, to, mw, mw, head.Place);
        }
    }
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>A case's DC lines: those that a network file schedules, and the dc_lines table over them.</summary>
internal sealed class DcLineRows(CaseDraft draft)
{
    /// <summary>
    /// The lines that still keep a network file's schedule, each with its loss and the bus that bears it.
    /// </summary>
    private readonly Dictionary<int, (int Bus, double Mw)> scheduled = [];
    private readonly HashSet<int> replaced = [];

    public Catalog<DcLine> Lines { get; } = new("DC line");

    /// <summary>A network file's line, held at what arrives. Its loss is taken where it is sent from.</summary>
    public void Schedule(string id, int from, int to, double fromMw, double toMw, Place place)
    {
        var flow = fromMw < 0 ? fromMw : toMw;
        var position = Lines.Add(id, new(id, from, to, flow, flow), place);
        var sender = fromMw < 0 ? to : from;
        scheduled[position] = (sender, fromMw - toMw);
        Inject(sender, toMw - fromMw);
    }

    public void Read(Table table)
    {
        var id = table["line"];
        var from = table["from_bus"];
        var to = table["to_bus"];
        var min = table["min_mw"];
        var max = table["max_mw"];
        var read = GridTables.DcLines.Reader(table, draft);
        var added = new List<int>();
        while (table.Next())
        {
            if (
                Lines.Define(id, table.Place, key => new DcLine(key, -1, -1, double.NaN, double.NaN))
                is not var (k, isNew)
            )
            {
                continue;
            }

            var line = read(Lines[k], isNew);
            Lines[k] = line;
            Release(k);
            added.AddRange(isNew ? [k] : []);
            if (line.From == line.To && line.From >= 0 && !(from.IsBlank && to.IsBlank))
            {
                (to.IsBlank ? from : to).Refuse("is at both ends of the DC line: expected two different buses");
            }

            if (line.MinMw > line.MaxMw)
            {
                (max.IsBlank ? min : max).Refuse(
                    $"leaves the line no flow: min_mw is {line.MinMw} and max_mw is {line.MaxMw}"
                );
            }
        }

        added.ForEach(ReplaceScheduled);
    }

    public DcLine[] Build() => [.. Lines.Items.Where((_, k) => !replaced.Contains(k))];

    /// <summary>Says which lines no row has taken over.</summary>
    public void WarnOfSchedules()
    {
        foreach (var (k, loss) in scheduled)
        {
            var line = Lines[k];
            var lost = loss.Mw == 0 ? "" : $", and {loss.Mw:0.###} MW more is lost on the way";
            draft.Problems.Warn(
                Lines.Places[k],
                $"The DC line {Problems.Quote(line.Id)} from bus {draft.Buses[line.From].Id} to bus "
                    + $"{draft.Buses[line.To].Id} is held at {line.MinMw:0.###} MW{lost}. "
                    + "A dc_lines row would dispatch it."
            );
        }
    }

    /// <summary>A row under a name of its own still means the file's line between the same buses.</summary>
    private void ReplaceScheduled(int k)
    {
        var line = Lines[k];
        var same = scheduled.Keys.Where(other =>
            (Lines[other].From, Lines[other].To) == (line.From, line.To)
            || (Lines[other].To, Lines[other].From) == (line.From, line.To)
        );
        if (same.Order().ToList() is [var first, ..])
        {
            Release(first);
            replaced.Add(first);
            draft.Problems.Warn(
                Lines.Places[k],
                $"The DC line {Problems.Quote(line.Id)} replaces the network file's "
                    + $"{Problems.Quote(Lines[first].Id)}, which joins the same buses."
            );
        }
    }

    /// <summary>A dispatched line is lossless.</summary>
    private void Release(int k)
    {
        if (scheduled.Remove(k, out var loss))
        {
            Inject(loss.Bus, loss.Mw);
        }
    }

    private void Inject(int bus, double mw) =>
        draft.Buses[bus] = draft.Buses[bus] with { FixedInjectionMw = draft.Buses[bus].FixedInjectionMw + mw };
}

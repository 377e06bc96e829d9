using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Cases;

/// <summary>Timed values in the order read, until the case's intervals are known.</summary>
internal sealed class SeriesDraft<T>
{
    private List<Entry> entries = [];
    private bool ascending = true;

    /// <summary>Sorted, and one to a time, once <see cref="Settle"/> has run.</summary>
    public IReadOnlyList<Entry> Entries => entries;

    /// <summary>A default is a value that a table may override, as it may all of MATPOWER's.</summary>
    public void Add(DateTimeOffset time, T value, Place place, bool isDefault = false)
    {
        ascending &= entries.Count == 0 || entries[^1].Ticks < time.UtcTicks;
        entries.Add(new(time.UtcTicks, value, place, isDefault));
    }

    public void Settle(Problems problems, string subject)
    {
        if (ascending)
        {
            return;
        }

        var kept = new List<Entry>(entries.Count);
        foreach (var entry in entries.OrderBy(entry => entry.Ticks))
        {
            if (kept.Count == 0 || kept[^1].Ticks != entry.Ticks)
            {
                kept.Add(entry);
            }
            else if (kept[^1].IsDefault && !entry.IsDefault)
            {
                kept[^1] = entry;
            }
            else
            {
                var hint =
                    CentralTime.Occurrences(entry.Time.DateTime) > 1
                        ? " That hour occurs twice: give an offset, or a repeated_hour column."
                        : "";
                var time = CentralTime.Label(entry.Time);
                problems.Error(
                    entry.Place,
                    $"A duplicate: {kept[^1].Place} already gives {subject} at {time}.{hint}",
                    "time",
                    time,
                    "one row for each time"
                );
            }
        }

        entries = kept;
        ascending = true;
    }

    /// <summary>Of the values that first hold in one interval, the last is that interval's.</summary>
    public Series<T> Build(IntervalIndex intervals)
    {
        var from = new List<int>(entries.Count);
        var values = new List<T>(entries.Count);
        foreach (var entry in entries)
        {
            if (intervals.From(entry.Ticks) is not int interval)
            {
                break;
            }

            if (from.Count > 0 && from[^1] == interval)
            {
                values[^1] = entry.Value;
            }
            else
            {
                from.Add(interval);
                values.Add(entry.Value);
            }
        }

        return new([.. from], [.. values]);
    }

    internal readonly record struct Entry(long Ticks, T Value, Place Place, bool IsDefault)
    {
        public DateTimeOffset Time => CentralTime.Of(new(Ticks, TimeSpan.Zero));
    }
}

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
                var hint = CentralTime.Occurrences(entry.Time.DateTime) > 1 ? " That hour occurs twice: give an offset, or a repeated_hour column." : "";
                problems.Error(entry.Place, $"A duplicate: {kept[^1].Place} already gives {subject} at {CentralTime.Label(entry.Time)}.{hint}", "time");
            }
        }

        (entries, ascending) = (kept, true);
    }

    public Series<T> Build(Dictionary<long, int> intervals) =>
        new([.. entries.Select(entry => intervals[entry.Ticks])], [.. entries.Select(entry => entry.Value)]);

    internal readonly record struct Entry(long Ticks, T Value, Place Place, bool IsDefault)
    {
        public DateTimeOffset Time => CentralTime.Of(new(Ticks, TimeSpan.Zero));
    }
}

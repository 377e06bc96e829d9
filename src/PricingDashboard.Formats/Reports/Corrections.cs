using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Reports;

/// <summary>Corrected values, kept until every file is read. Of two for one price, the later issue stands.</summary>
internal sealed class Corrections<TKey, TValue>
    where TKey : notnull
{
    private readonly Dictionary<TKey, (TValue Value, DateTimeOffset Issued, Place Place)> latest = [];

    public void Add(TKey key, TValue value, DateTimeOffset issued, Place place)
    {
        if (!latest.TryGetValue(key, out var known) || known.Issued <= issued)
        {
            latest[key] = (value, issued, place);
        }
    }

    /// <summary>Without the report that they correct, they stand for it.</summary>
    /// <param name="hasReport">Whether the upload has that.</param>
    /// <param name="replace">Returns whether there was such a price.</param>
    /// <param name="add">Adds one.</param>
    /// <param name="problems">Is told what was done.</param>
    public void Apply(
        bool hasReport,
        Func<TKey, TValue, bool> replace,
        Action<TKey, TValue, Place> add,
        Problems problems
    )
    {
        var replaced = 0;
        foreach (var (key, (value, _, place)) in latest)
        {
            if (hasReport)
            {
                replaced += replace(key, value) ? 1 : 0;
            }
            else
            {
                add(key, value, place);
            }
        }

        if (latest.Count > 0)
        {
            var unused =
                replaced < latest.Count
                    ? $" The other {latest.Count - replaced:N0} are of prices that it does not hold."
                    : "";
            problems.Warn(
                latest.Values.First().Place.Origin!.At(),
                hasReport
                    ? $"ERCOT's corrections replace {replaced:N0} of the upload's prices.{unused}"
                    : "These corrections came without the report that they correct, "
                        + "so only the corrected prices are shown."
            );
        }
    }
}

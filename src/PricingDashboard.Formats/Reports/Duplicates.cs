using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Reports;

/// <summary>Reports values that overlapping downloads disagree on, without crowding out other warnings.</summary>
internal sealed class Duplicates(Problems problems)
{
    private const int MaxListed = 20;

    private int conflicts;

    public void Conflict(Place place, string subject, Place first, string? column = null)
    {
        if (++conflicts <= MaxListed)
        {
            problems.Warn(
                place,
                $"A conflicting duplicate: {subject}. The first, from {first.Origin?.File}, was kept.",
                column
            );
        }
    }

    public void Finish()
    {
        if (conflicts > MaxListed)
        {
            problems.Warn(
                default,
                $"{conflicts - MaxListed:N0} more conflicting duplicates are not listed. "
                    + "The first value was kept each time."
            );
        }
    }
}

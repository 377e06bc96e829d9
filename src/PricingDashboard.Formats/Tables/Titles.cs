using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>What stands above a header is skipped, unless it changes what the numbers mean.</summary>
internal static class Titles
{
    public static void Check(IEnumerable<string> titles, Place place, Problems problems)
    {
        if (titles.FirstOrDefault(title => UnitWords.ForeignIn(title) is not null) is { } title)
        {
            problems.Error(
                place,
                $"{Problems.Quote(title)} says that values are in {UnitWords.ForeignIn(title)}. "
                    + "Give power in MW and factors as plain numbers, and take that unit out."
            );
        }
    }
}

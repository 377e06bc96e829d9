using PricingDashboard.Engine.Markets;

namespace PricingDashboard.Web.Components.Results;

/// <summary>Marks the intervals in which a run's offer cap switches.</summary>
internal static class CapSwitchMarks
{
    public const string Glyph = "◆";

    /// <summary>On a line over the whole run. None where nothing switches, or there is only one interval.</summary>
    public static IEnumerable<SeriesLine> On(SeriesLine line, CapHistory history)
    {
        if (history.Switches.Count == 0 || line.Values.Length == 1)
        {
            return [];
        }

        var switches = history.Switches.Select(interval => interval.Index).ToHashSet();
        double[] values = [.. line.Values.Select((value, i) => switches.Contains(i) ? value : double.NaN)];
        return [new("Cap switch", values, "var(--text)") { Symbol = "diamond" }];
    }
}

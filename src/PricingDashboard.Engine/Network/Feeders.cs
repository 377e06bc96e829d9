using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Network;

/// <summary>
/// Numbers whatever an outage can trip at a bus that stays live: the resources, then both ends of each DC line.
/// </summary>
internal static class Feeders
{
    public static int FromEnd(this MarketCase source, int line) => source.Resources.Count + (2 * line);

    public static int ToEnd(this MarketCase source, int line) => source.FromEnd(line) + 1;

    /// <summary>Null for a resource. The sign is that of the MW which a from-to flow puts into its bus.</summary>
    public static (int Line, int Sign)? DcEndOf(this MarketCase source, int feeder)
    {
        var end = feeder - source.Resources.Count;
        return end < 0 ? null : (end / 2, end % 2 == 0 ? -1 : 1);
    }

    public static int BusOfFeeder(this MarketCase source, int feeder) =>
        source.DcEndOf(feeder) switch
        {
            null => source.Resources[feeder].Bus,
            (var line, < 0) => source.DcLines[line].From,
            (var line, _) => source.DcLines[line].To,
        };
}

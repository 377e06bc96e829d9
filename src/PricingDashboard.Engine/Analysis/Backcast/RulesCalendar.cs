using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Backcast;

/// <summary>Rules that hold from an instant until the next period's.</summary>
public sealed record RulesPeriod(DateTimeOffset From, ParameterVersion Version)
{
    public string Source { get; init; } = "";

    /// <summary>What is unknown or unverified about it.</summary>
    public string? Doubt { get; init; }

    /// <summary>Under co-optimization the reserve demand curves lift lambda past the offer cap.</summary>
    public bool LambdaMayPassCap { get; init; }

    public MarketParameters Parameters => Version.Parameters;
}

/// <summary>
/// The rules of each instant: one version throughout, or those in force on each date. Periods are in order, and the
/// first has no start.
/// </summary>
public sealed record RulesCalendar(string Id, string Name, IReadOnlyList<RulesPeriod> Periods)
{
    public const string InForceId = "in-force";

    public static RulesCalendar InForce { get; } = new(InForceId, "In force on each date", RulesHistory.Periods());

    public static RulesCalendar Of(ParameterVersion version) =>
        new(version.Id, version.Name, [new(DateTimeOffset.MinValue, version)]);

    public RulesPeriod At(DateTimeOffset time) => Periods[IndexAt(time)];

    /// <summary>Only the periods that these times and those between them fall in.</summary>
    public RulesCalendar During(DateTimeOffset first, DateTimeOffset last) =>
        this with
        {
            Periods = [.. Periods.Take(IndexAt(first)..(IndexAt(last) + 1))],
        };

    public RulesCalendar Change(Func<ParameterVersion, ParameterVersion> change) =>
        this with
        {
            Periods = [.. Periods.Select(period => period with { Version = change(period.Version) })],
        };

    /// <param name="time">Any instant.</param>
    /// <param name="near">Where to start looking: the last answer, when walking through time.</param>
    internal int IndexAt(DateTimeOffset time, int near = 0)
    {
        var index = Periods[near].From <= time ? near : 0;
        while (index + 1 < Periods.Count && Periods[index + 1].From <= time)
        {
            index++;
        }

        return index;
    }
}

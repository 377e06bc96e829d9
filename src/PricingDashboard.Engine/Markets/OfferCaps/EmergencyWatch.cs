using PricingDashboard.Engine.DayAhead;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Engine.Markets;

/// <summary>When the Emergency Pricing Program starts and ends (Nodal Protocols 4.4.11(1)(a)(i)).</summary>
internal sealed class EmergencyWatch(EmergencyPricingParameters rules, double highCap)
{
    private const double HalfCent = 0.005;
    private const double Instant = 1e-9;

    private readonly Queue<QuarterHour> atCap = [];
    private DateTimeOffset start;
    private DateTimeOffset end;

    /// <summary>Null for a version without the program, or without a cap that prices could reach.</summary>
    public static EmergencyWatch? Of(MarketParameters version) =>
        (version.EmergencyPricing, version.DayAhead.OfferCap ?? version.CoOptimization?.Voll ?? version.OfferCap)
            is ({ } rules, double highCap)
            ? new(rules, highCap)
            : null;

    public LoweredCap? CapAt(DateTimeOffset time) =>
        time >= start && time < end ? new(CapCause.EmergencyPricing, rules.Price) : null;

    /// <param name="quarter">The next one.</param>
    /// <param name="price">Its mean lambda plus adders.</param>
    public void Add(QuarterHour quarter, double price)
    {
        if (quarter.Start < end || price < highCap - HalfCent)
        {
            return;
        }

        var now = quarter.Start.AddMinutes(15);
        atCap.Enqueue(quarter);
        while (atCap.Peek().Start < now.AddHours(-rules.WindowHours))
        {
            atCap.Dequeue();
        }

        if (atCap.Sum(counted => counted.Hours) >= rules.TriggerHours - Instant)
        {
            start = NextHour(now);
            end = NextHour(start.AddHours(rules.DurationHours));
            atCap.Clear();
        }
    }

    /// <summary>An emergency alert that is in force during the program prolongs it.</summary>
    public void AddAlert(DateTimeOffset from, DateTimeOffset until)
    {
        if (until > start && from < end)
        {
            end = NextHour(until.AddHours(rules.DurationHours));
        }
    }

    /// <summary>The start of the first hour that has not begun before this time.</summary>
    private static DateTimeOffset NextHour(DateTimeOffset time) => HourlyCase.HourOf(time.AddTicks(-1)).AddHours(1);
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>Gives each store, in every hour of an operating day, the energy with which it opens that day.</summary>
internal sealed class OpeningChargeStage(Market market) : IMarketStage
{
    private readonly CarriedCharge carried = new(market);

    public bool LinksIntervals => carried.LinksIntervals;

    public IEnumerable<string> Warnings =>
        carried.MeasuredIntervals.Any(IsWithinDay)
            ?
            [
                "The day-ahead market schedules each store from the energy with which it opens the day, "
                    + "so soc_mwh telemetry later in a day was not used.",
            ]
            : [];

    public void Run(IReadOnlyList<IntervalWork> horizon)
    {
        var hours = horizon.Select(work => work.Resources.ToArray()).ToList();
        carried.Carry(hours[0], horizon[0]);
        for (var r = 0; r < hours[0].Length; r++)
        {
            if (hours.Select(units => StoredEnergy.Of(units[r].Resource)).FirstOrDefault(IsKnown) is { } first)
            {
                Open(hours, r, Math.Min(first.HeldMwh, first.MaxMwh));
            }
        }

        foreach (var (work, units) in horizon.Zip(hours))
        {
            work.Resources = units;
        }

        static bool IsKnown(StoredEnergy? stored) => stored is not null;
    }

    public void Restore(IntervalWork work, IntervalResult stored)
    {
        var units = work.Resources.ToArray();
        foreach (var (r, _) in stored.Detail.EndStateOfChargeMwh)
        {
            units[r] = Widened(units[r], stored.Detail.LdlMw[r]);
        }

        work.Resources = units;
    }

    /// <summary>As in real time, an LSL above zero gives way where the energy cannot sustain it.</summary>
    private static void Open(List<ScedResource[]> hours, int r, double openingMwh)
    {
        foreach (var units in hours)
        {
            units[r] = units[r] with { Resource = units[r].Resource with { StateOfChargeMwh = openingMwh } };
        }

        var energy = hours.ConvertAll(units => StoredEnergy.Of(units[r].Resource)!);
        var available = Math.Min(openingMwh, energy.Min(hour => hour.MaxMwh)) - energy.Max(hour => hour.MinMwh);
        var sustainsLsl = hours.Sum(units => Math.Max(0, units[r].Limits.Ldl)) <= available;
        hours.ForEach(units => units[r] = Widened(units[r], sustainsLsl ? units[r].Limits.Ldl : 0));
    }

    /// <summary>It may go down to this, and is never made to charge.</summary>
    private static ScedResource Widened(ScedResource unit, double lowMw)
    {
        var limits = unit.Limits;
        return unit with
        {
            Limits = limits with
            {
                Lasl = Math.Min(limits.Lasl, lowMw),
                Ldl = Math.Min(limits.Ldl, lowMw),
                Hasl = Math.Max(limits.Hasl, 0),
                Hdl = Math.Max(limits.Hdl, 0),
            },
        };
    }

    private bool IsWithinDay(int hour) => hour > 0 && market.ChunkOf(hour) == market.ChunkOf(hour - 1);
}

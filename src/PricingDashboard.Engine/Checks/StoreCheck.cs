using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using static PricingDashboard.Engine.Cases.AncillaryService;
using static PricingDashboard.Engine.Checks.OptimalityCheck;

namespace PricingDashboard.Engine.Checks;

/// <summary>A scheduled store's energy follows from its base point, and covers its awards.</summary>
internal static class StoreCheck
{
    public static void Run(MarketHour hour, HourAnswer answer, ScheduledStore store, List<string> faults)
    {
        var resource = hour.Step.Resources[store.Resource].Resource;
        var efficiency = resource.Efficiency ?? 1;
        var mw = answer.Energy.BasePoints[store.Resource];
        var end = store.StartMwh - (mw > 0 ? mw : efficiency * mw);
        if (!(Math.Abs(end - store.EndMwh) <= Mw))
        {
            faults.Add($"{resource.Id} is reported to hold {store.EndMwh} MWh, but {mw} MW leave it {end}");
        }

        var rules = hour.Durations;
        var tiedUp =
            (rules.RegulationHours * Awarded(RegUp))
            + (rules.RrsHours * Awarded(Rrs))
            + (rules.EcrsHours * Awarded(Ecrs))
            + (rules.NonSpinHours * Awarded(NonSpin));
        var isDrawnOn = mw > Mw || tiedUp > Mw;
        if (isDrawnOn && !(end - tiedUp >= (resource.MinStateOfChargeMwh ?? 0) - Mw))
        {
            faults.Add($"{resource.Id} is left with {end} MWh, too little for its minimum and its awards");
        }

        var filled = end + (efficiency * rules.RegulationHours * Awarded(RegDown));
        if (!(filled <= (resource.MaxStateOfChargeMwh ?? double.PositiveInfinity) + Mw))
        {
            faults.Add($"{resource.Id} would hold {filled} MWh with its Reg-Down, more than when full");
        }

        double Awarded(AncillaryService service) =>
            answer
                .AwardMw.Where(
                    (_, k) =>
                        hour.ServiceOffers[k].Resource == store.Resource && hour.ServiceOffers[k].Service == service
                )
                .Sum();
    }
}

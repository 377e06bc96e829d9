using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Cases.AncillaryService;

namespace PricingDashboard.Engine.Clearing;

/// <summary>How long a store must be able to deliver each service.</summary>
internal static class ServiceDurations
{
    public static double HoursOfDischarge(this CoOptimizationParameters rules, AncillaryService service) =>
        service switch
        {
            RegUp => rules.RegulationHours,
            Rrs => rules.RrsHours,
            Ecrs => rules.EcrsHours,
            NonSpin => rules.NonSpinHours,
            _ => 0,
        };

    public static double HoursOfCharge(this CoOptimizationParameters rules, AncillaryService service) =>
        service == RegDown ? rules.RegulationHours : 0;
}

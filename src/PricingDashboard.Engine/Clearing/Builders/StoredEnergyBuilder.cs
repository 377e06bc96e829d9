using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Cases.AncillaryService;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// A store holds the energy for its base point and its awards, and has the space for what it may take in.
/// </summary>
internal sealed class StoredEnergyBuilder(ServiceBuilder services, CoOptimizationParameters rules, double hours)
{
    public void Add(Provider provider)
    {
        var stored = StoredEnergy.Of(provider.Unit.Resource);
        if (stored.ChargeMwh is double charge)
        {
            services.AddLimit(provider, CapabilityLimit.Charge, hours, charge, HoursOfDischarge);
        }

        if (stored.SpaceMwh is double space)
        {
            services.AddLimit(provider, CapabilityLimit.Space, -hours, space, HoursOfCharge);
        }
    }

    private double HoursOfDischarge(AncillaryService service) =>
        service switch
        {
            RegUp => rules.RegulationHours,
            Rrs => rules.RrsHours,
            Ecrs => rules.EcrsHours,
            NonSpin => rules.NonSpinHours,
            _ => 0,
        };

    private double HoursOfCharge(AncillaryService service) => service == RegDown ? rules.RegulationHours : 0;
}

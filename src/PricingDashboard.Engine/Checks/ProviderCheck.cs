using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using static PricingDashboard.Engine.Cases.AncillaryService;
using static PricingDashboard.Engine.Checks.OptimalityCheck;

namespace PricingDashboard.Engine.Checks;

/// <summary>An hour's limits on loads and on fast frequency response hold, and are priced only if full.</summary>
internal sealed class ProviderCheck(MarketHour hour, HourAnswer answer)
{
    /// <summary>What those limits take off the MCPC of an offer for this requirement.</summary>
    public double PriceOn(ServiceOffer offer, int requirement) =>
        (CountsAsLoad(offer) ? answer.LoadLimitPrices[requirement] : 0)
        + (IsFastFrequency(offer) ? answer.FastFrequencyPrice : 0);

    public void Run(List<string> faults)
    {
        var rules = hour.ProviderRules;
        foreach (var (s, need) in hour.Requirements.Index())
        {
            var share = need.Service switch
            {
                Rrs => rules?.RrsLoadShare,
                Ecrs => rules?.EcrsLoadShare,
                _ => null,
            };
            var mw = Awarded(offer => offer.Service == need.Service && CountsAsLoad(offer));
            Check($"loads' {need.Service}", mw, share * need.PlanMw, answer.LoadLimitPrices[s]);
        }

        Check("fast frequency response", Awarded(IsFastFrequency), rules?.FastFrequencyMw, answer.FastFrequencyPrice);

        void Check(string what, double mw, double? most, double price)
        {
            var room = (most ?? double.PositiveInfinity) - mw;
            if (!(room >= -Mw && price >= -Price && (room <= Mw || price <= Price)))
            {
                faults.Add($"{what} is {mw} MW against a limit of {most} priced at {price}");
            }
        }
    }

    private double Awarded(Func<ServiceOffer, bool> counts) =>
        answer.AwardMw.Where((_, k) => counts(hour.ServiceOffers[k])).Sum();

    private bool CountsAsLoad(ServiceOffer offer) =>
        ResourceOf(offer).Kind == ResourceKinds.NonControllableLoad || IsFastFrequency(offer);

    private bool IsFastFrequency(ServiceOffer offer) =>
        hour.ProviderRules?.FastFrequencyMw is not null
        && offer.Service == Rrs
        && ResourceOf(offer).Status is ResourceStatus.OnFfrRrs or ResourceStatus.OnFfrRrsL;

    private Resource ResourceOf(ServiceOffer offer) => hour.Step.Resources[offer.Resource].Resource;
}

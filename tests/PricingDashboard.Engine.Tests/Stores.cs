using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Tests;

internal static class Stores
{
    /// <summary>At the first bus, with one price for charging and discharging.</summary>
    public static Resource Store(double mw, double price, double mwh, double maxMwh) =>
        new("S", 0, -mw, mw)
        {
            Kind = ResourceKinds.Storage,
            Offer = OfferCurve.Of((-mw, price), (mw, price)),
            StateOfChargeMwh = mwh,
            MaxStateOfChargeMwh = maxMwh,
        };

    public static double Soc(this Priced interval) => interval.Result.Detail.EndStateOfChargeMwh.Single().Value;
}

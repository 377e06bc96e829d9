using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Offers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>Puts what a store's energy is worth in other hours into its offers, so that it can set a price.</summary>
internal static class StoreOffers
{
    public static MarketHour Valued(MarketHour hour)
    {
        var units = hour.Step.Resources.ToArray();
        var offers = hour.ServiceOffers.ToArray();
        foreach (var store in hour.Stores)
        {
            units[store.Resource] = Valued(units[store.Resource], store);
            foreach (var (k, tiedUp) in store.Value!.Awards)
            {
                var block = offers[k].Blocks[0];
                offers[k] = offers[k] with { Blocks = [block with { Price = block.Price + tiedUp }] };
            }
        }

        return hour with
        {
            Step = hour.Step with { Resources = units },
            ServiceOffers = offers,
            ValuesStores = true,
        };
    }

    /// <summary>What a MW at its base point is worth beyond its offer.</summary>
    public static double EnergyValue(ScedResource unit, ScheduledStore store) =>
        store.Value!.Energy * (store.Mw < 0 ? unit.Resource.Efficiency ?? 1 : 1);

    private static ScedResource Valued(ScedResource unit, ScheduledStore store)
    {
        if (unit.Curve is not { } curve)
        {
            return unit;
        }

        var direction = store.Direction;
        var giving = store.Value!.Energy;
        var taking = giving * (unit.Resource.Efficiency ?? 1);
        var limits = unit.Limits;
        if (direction == StoreDirection.Discharging)
        {
            taking = giving;
            limits = limits with { Ldl = Math.Max(0, limits.Ldl) };
        }
        else if (direction != StoreDirection.Either)
        {
            giving = taking;
            limits = limits with { Hdl = 0 };
        }

        // Burning energy would have paid had this been more than rounding, and then the direction was fixed.
        taking = Math.Min(taking, giving + curve.PriceAbove(0) - curve.PriceBelow(0));
        var below = curve.Points.Where(point => point.Mw < 0).Append(new(0, curve.PriceBelow(0)));
        var above = curve.Points.Where(point => point.Mw > 0).Prepend(new(0, curve.PriceAbove(0)));
        var valued = new OfferCurve([.. Raised(below, taking), .. Raised(above, giving)]);
        return unit with { Proxy = valued, Curve = valued, Limits = limits };
    }

    private static IEnumerable<OfferPoint> Raised(IEnumerable<OfferPoint> points, double by) =>
        points.Select(point => point with { Price = point.Price + by });
}

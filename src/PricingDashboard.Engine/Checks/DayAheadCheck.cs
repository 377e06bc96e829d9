using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.DayAhead;
using static PricingDashboard.Engine.Checks.OptimalityCheck;

namespace PricingDashboard.Engine.Checks;

/// <summary>
/// The optimality conditions of a day-ahead hour with its commitment fixed: those of SCED, and of bids, awards and
/// requirements.
/// </summary>
internal static class DayAheadCheck
{
    /// <param name="hour">The inputs.</param>
    /// <param name="answer">To prove.</param>
    /// <param name="isCut">
    /// Whether requirements are cut to what is feasible, so that none may be short or priced at its penalty.
    /// </param>
    public static List<string> Faults(MarketHour hour, HourAnswer answer, bool isCut)
    {
        var faults = new List<string>();
        var energy = answer.Energy;
        var injections = new double[energy.Lmps.Length];
        var offers = Enumerable.Range(0, hour.ServiceOffers.Count).ToLookup(o => hour.ServiceOffers[o].Resource);
        foreach (var (r, unit) in hour.Step.Resources.Index())
        {
            injections[unit.Resource.Bus] += unit.Sign * energy.BasePoints[r];
            var room =
                CheckRoom(hour, answer, r, true, offers[r], faults)
                - CheckRoom(hour, answer, r, false, offers[r], faults);
            CheckResource(unit, energy.BasePoints[r], energy.Lmps[unit.Resource.Bus] - (unit.Sign * room), faults);
        }

        foreach (var (b, (_, bid, fixedMw)) in hour.Bids.Index())
        {
            var mw = answer.BidMw[b];
            var sent = bid.Kind switch
            {
                BidKind.EnergyBid => -mw,
                BidKind.CrrOffer => bid.Mw - mw,
                _ => mw,
            };
            var price = energy.Lmps[bid.Bus];
            injections[bid.Bus] += sent;
            if (bid.Sink is int sink)
            {
                injections[sink] -= sent;
                price = energy.Lmps[sink] - price;
            }

            var gain = bid.Kind is BidKind.EnergyBid or BidKind.PtpBid ? bid.Price - price : price - bid.Price;
            if (!(fixedMw is double block ? mw == block : IsContent(mw, bid.Mw, gain)))
            {
                faults.Add($"{bid.Id} would leave {mw} MW at a price of {price}");
            }
        }

        foreach (var (s, need) in hour.Requirements.Index())
        {
            var mcpc = answer.Mcpcs[s];
            var shortage = answer.ShortMw[s];
            var spare =
                answer.AwardMw.Where((_, o) => hour.ServiceOffers[o].Service == need.Service).Sum()
                + shortage
                - need.Mw;
            if (
                !(
                    spare >= -Mw
                    && mcpc >= 0
                    && (spare <= Mw || mcpc <= Price)
                    && IsContent(shortage, double.PositiveInfinity, mcpc - need.Penalty)
                ) || (isCut && mcpc >= need.Penalty - Price)
            )
            {
                faults.Add($"{need.Service} is priced at {mcpc} with {shortage} MW short and {spare} MW to spare");
            }
        }

        new NetworkCheck(hour.Step.Network, hour.Step.Rules, injections, faults).Run(
            energy.Prices,
            energy.Lmps,
            energy.Modelled
        );
        return faults;
    }

    /// <summary>
    /// The awards on one side of a base point fit there, and each is content at its MCPC less the price of that room,
    /// which is returned.
    /// </summary>
    private static double CheckRoom(
        MarketHour hour,
        HourAnswer answer,
        int r,
        bool above,
        IEnumerable<int> offers,
        List<string> faults
    )
    {
        var unit = hour.Step.Resources[r];
        var basePoint = answer.Energy.BasePoints[r];
        var price = answer.RoomPrices.GetValueOrDefault((r, above));
        var left =
            unit.Curve is null ? HourServiceOffer.StandbyMw(unit.Resource)
            : above ? unit.Limits.Hdl - basePoint
            : basePoint - unit.Limits.Ldl;
        foreach (var o in offers.Where(o => hour.ServiceOffers[o].IsAbove(unit) == above))
        {
            var offer = hour.ServiceOffers[o];
            var mcpc = answer.Mcpcs.Where((_, s) => hour.Requirements[s].Service == offer.Service).Single();
            left -= answer.AwardMw[o];
            if (!IsContent(answer.AwardMw[o], offer.MostMw(unit), mcpc - price - offer.Price))
            {
                faults.Add(
                    $"{unit.Resource.Id} would leave {answer.AwardMw[o]} MW of {offer.Service} at a price of {mcpc}"
                );
            }
        }

        if (!(left >= -Mw && price >= -Price && (left <= Mw || price <= Price)))
        {
            faults.Add($"{unit.Resource.Id} has {left} MW of room, priced at {price}");
        }

        return price;
    }

    /// <summary>Within its width, full if it gains by each MW, and empty if it loses.</summary>
    private static bool IsContent(double mw, double width, double gain) =>
        mw >= -Mw && mw <= width + Mw && (gain <= Price || mw >= width - Mw) && (gain >= -Price || mw <= Mw);
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using static PricingDashboard.Engine.Checks.OptimalityCheck;

namespace PricingDashboard.Engine.Checks;

/// <summary>
/// The optimality conditions of a day-ahead hour with its commitment fixed: those of SCED, and of bids, awards and
/// requirements.
/// </summary>
internal sealed class DayAheadCheck
{
    /// <summary>How near to 1 the shares of a place must sum.</summary>
    private const double Whole = 1e-9;

    private readonly MarketHour hour;
    private readonly HourAnswer answer;
    private readonly double[] injections;
    private readonly ProviderCheck providers;
    private readonly List<string> faults = [];

    private DayAheadCheck(MarketHour hour, HourAnswer answer)
    {
        this.hour = hour;
        this.answer = answer;
        injections = new double[answer.Energy.Lmps.Length];
        providers = new(hour, answer);
    }

    public static List<string> Faults(MarketHour hour, HourAnswer answer)
    {
        var check = new DayAheadCheck(hour, answer);
        check.CheckResources();
        check.CheckBids();
        check.CheckRequirements();
        check.providers.Run(check.faults);
        new NetworkCheck(hour.Step, answer.Energy, check.injections, check.faults).Run();
        return check.faults;
    }

    /// <summary>
    /// Complementary slackness: within its width, full if it gains by each MW, and empty if it loses.
    /// </summary>
    private static bool IsOptimalAt(double mw, double width, double gain) =>
        mw >= -Mw && mw <= width + Mw && (gain <= Price || mw >= width - Mw) && (gain >= -Price || mw <= Mw);

    /// <summary>Every block worth more than the price is bought, and none worth less.</summary>
    private static bool IsOnCurve(IReadOnlyList<Block> demand, double mw, double price) =>
        mw >= demand.Where(block => block.Price > price + Price).Sum(block => block.Mw) - Mw
        && mw <= demand.Where(block => block.Price >= price - Price).Sum(block => block.Mw) + Mw;

    /// <summary>The MW by which it could put more into the grid, and less.</summary>
    private static (double Headroom, double Footroom) RoomOf(ScedResource unit, double basePoint)
    {
        var resource = unit.Resource;
        if (unit.Curve is null)
        {
            return (Math.Max(0, resource.IsLoad() ? resource.HslMw - resource.LslMw : resource.HslMw), 0);
        }

        var isFree = resource.Status.IsFollowingSced();
        var toTop = (isFree ? unit.Limits.Hasl : unit.Limits.Hdl) - basePoint;
        var toBottom = basePoint - (isFree ? unit.Limits.Lasl : unit.Limits.Ldl);
        return resource.IsLoad() ? (toBottom, toTop) : (toTop, toBottom);
    }

    /// <summary>Like a block, a store whose energy has no value yet need only keep within its limits.</summary>
    private bool IsHeld(int r) => !hour.ValuesStores && hour.Stores.Any(store => store.Resource == r);

    private void CheckResources()
    {
        var offersOf = Enumerable.Range(0, hour.ServiceOffers.Count).ToLookup(k => hour.ServiceOffers[k].Resource);
        foreach (var (r, unit) in hour.Step.Resources.Index())
        {
            var basePoint = answer.Energy.BasePoints[r];
            var (headroom, footroom) = RoomOf(unit, basePoint);
            var forgone =
                CheckRoom(r, CapabilityLimit.Headroom, headroom, offersOf[r].Where(k => !IsDownward(k)))
                - CheckRoom(r, CapabilityLimit.Footroom, footroom, offersOf[r].Where(IsDownward));
            var judged = IsHeld(r) ? unit with { Curve = null } : unit;
            CheckResource(judged, basePoint, OwnPrice(answer.Energy, r, unit.Resource.Bus) - forgone, faults);
            injections[unit.Resource.Bus] += unit.Sign * basePoint;
        }

        foreach (var store in hour.Stores)
        {
            StoreCheck.Run(hour, answer, store, faults);
        }

        bool IsDownward(int k) => hour.ServiceOffers[k].Service == AncillaryService.RegDown;
    }

    /// <summary>
    /// The awards on one side of a base point fit there, and each is optimal at its MCPC less the price of that room,
    /// which is returned.
    /// </summary>
    private double CheckRoom(int r, CapabilityLimit side, double room, IEnumerable<int> offers)
    {
        var resource = hour.Step.Resources[r].Resource;
        var price = answer.LimitPrices.GetValueOrDefault((r, side));
        foreach (var k in offers)
        {
            var offer = hour.ServiceOffers[k];
            var block = offer.Blocks.Single();
            var width = resource.Status.IsOnLine() || offer.ServesOffLine ? block.Mw : 0;
            var s = hour.Requirements.Index().Single(need => need.Item.Service == offer.Service).Index;
            var mcpc = answer.Mcpcs[s] - providers.PriceOn(offer, s);
            room -= answer.AwardMw[k];
            if (!IsOptimalAt(answer.AwardMw[k], width, IsHeld(r) ? 0 : mcpc - price - block.Price))
            {
                faults.Add($"{resource.Id} would leave {answer.AwardMw[k]} MW of {offer.Service} at a price of {mcpc}");
            }
        }

        if (!(room >= -Mw && price >= -Price && (room <= Mw || price <= Price)))
        {
            faults.Add($"{resource.Id} has {room} MW of room, priced at {price}");
        }

        return price;
    }

    private void CheckBids()
    {
        foreach (var (b, step) in hour.Bids.Index())
        {
            var bid = step.Bid;
            var mw = answer.BidMw[b];
            var sent = bid.Kind switch
            {
                BidKind.EnergyBid => -mw,
                BidKind.CrrOffer => bid.Mw - mw,
                _ => mw,
            };
            var price = Inject(bid, step.Source, sent);
            if (step.Sink is { } sink)
            {
                price = Inject(bid, sink, -sent) - price;
            }

            var gain = bid.Kind is BidKind.EnergyBid or BidKind.PtpBid ? bid.Price - price : price - bid.Price;
            if (!(step.FixedMw is double block ? mw == block : IsOptimalAt(mw, bid.Mw, gain)))
            {
                faults.Add($"{bid.Id} would leave {mw} MW at a price of {price}");
            }
        }
    }

    /// <summary>Puts a bid's MW into the buses of a place, and returns the price there.</summary>
    private double Inject(DayAheadBid bid, BusShare[] place, double mw)
    {
        var price = 0.0;
        foreach (var end in place)
        {
            injections[end.Bus] += end.Share * mw;
            price += end.Share * answer.Energy.Lmps[end.Bus];
        }

        if (!(Math.Abs(place.Sum(end => end.Share) - 1) <= Whole && double.IsFinite(price)))
        {
            faults.Add($"{bid.Id} is not spread wholly over live buses");
        }

        return price;
    }

    private void CheckRequirements()
    {
        foreach (var (s, need) in hour.Requirements.Index())
        {
            var mcpc = answer.Mcpcs[s];
            var shortage = answer.ShortMw[s];
            var awarded =
                answer.AwardMw.Where((_, k) => hour.ServiceOffers[k].Service == need.Service).Sum()
                + answer.ServiceOnlyMw[s].Sum();
            var spare = awarded + shortage - need.Mw;
            var isComplementary = spare >= -Mw && mcpc >= 0 && (spare <= Mw || mcpc <= Price);
            var isBoughtWell = need.Demand is { } curve
                ? IsOnCurve(curve.Blocks, need.Mw - shortage, mcpc)
                : IsOptimalAt(shortage, double.PositiveInfinity, mcpc - need.Penalty);
            if (!isComplementary || !isBoughtWell)
            {
                faults.Add($"{need.Service} is priced at {mcpc} with {shortage} MW short and {spare} MW to spare");
            }

            foreach (var (step, mw) in need.ServiceOnly.Zip(answer.ServiceOnlyMw[s]))
            {
                if (!IsOptimalAt(mw, step.Mw, mcpc - step.Price))
                {
                    faults.Add($"a service-only offer would leave {mw} MW of {need.Service} at a price of {mcpc}");
                }
            }
        }
    }
}

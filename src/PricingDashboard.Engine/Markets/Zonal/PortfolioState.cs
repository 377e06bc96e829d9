using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Zonal;

/// <summary>A portfolio in one interval: a resource whose base point is its schedule plus its net deployment.</summary>
internal sealed record PortfolioState(ScedResource Unit, Deployment Undeployed, IReadOnlyList<StackedBid> DownBids)
{
    /// <summary>
    /// Whether its bids have shrunk by more than it can ramp, so that equations 4 to 7 cannot all hold.
    /// </summary>
    public bool BreaksRamp =>
        Undeployed.RampLowMw > Undeployed.UpBidMw + Tolerances.Primal
        || Undeployed.RampHighMw < -Undeployed.DownBidMw - Tolerances.Primal;

    public static PortfolioState Of(
        Resource resource,
        List<StackedBid> stack,
        double previousMw,
        ZonalRules rules,
        MarketParameters parameters
    )
    {
        if (!resource.Status.IsOnLine())
        {
            return new(ScedResource.Undispatched(resource), new(0, 0, 0, 0), []);
        }

        var schedule = resource.OutputScheduleMw ?? 0;
        var lsl = resource.LslMw;
        var hsl = resource.HslMw;
        var (low, high) = rules.Reach(previousMw, resource.RampUpMwMin, resource.RampDownMwMin);

        // What is not bid cannot be deployed, so where the two conflict the ramp gives way.
        var ldl = Math.Clamp(schedule + low ?? lsl, lsl, hsl);
        var hdl = Math.Clamp(schedule + high ?? hsl, lsl, hsl);

        // Prices come from the resource's offer, which a what-if may have changed.
        var curve = (resource.Offer ?? OfferCurve.Of((schedule, 0))).Clip(
            parameters.OfferFloor ?? double.NegativeInfinity,
            parameters.OfferCap ?? double.PositiveInfinity
        );
        var down = stack.FindAll(bid => bid.IsDown);

        // Equation 1 leaves the schedule out: at LSL every down bid is deployed, and their value is the whole cost.
        var offset =
            -(resource.Offer?.Area(0, lsl) ?? 0)
            - down.Sum(bid => curve.Area(schedule + bid.FromMw, schedule + bid.ToMw));
        return new(
            new(
                resource with
                {
                    OutputMw = schedule + previousMw,
                    FixedCost = offset,
                },
                new(lsl, hsl, resource.RampUpMwMin, resource.RampDownMwMin, ldl, hdl),
                curve,
                resource.Offer is null ? ProxyReason.OutputSchedule : ProxyReason.None
            ),
            new(schedule, previousMw, 0, 0)
            {
                UpBidMw = hsl - schedule,
                DownBidMw = schedule - lsl,
                RampLowMw = low,
                RampHighMw = high,
            },
            down
        );
    }

    /// <summary>The down blocks above the base point are still deployed; the rest of the way to it is up.</summary>
    public Deployment At(double basePointMw)
    {
        var net = basePointMw - Undeployed.ScheduleMw;
        var down = DownBids.Sum(bid => bid.ToMw - Math.Clamp(net, bid.FromMw, bid.ToMw));
        return Undeployed with
        {
            UpMw = net + down < Tolerances.Primal ? 0 : net + down,
            DownMw = down < Tolerances.Primal ? 0 : down,
        };
    }
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using static PricingDashboard.Engine.Cases.AncillaryService;
using static PricingDashboard.Engine.Checks.OptimalityCheck;

namespace PricingDashboard.Engine.Checks;

/// <summary>
/// The optimality conditions of co-optimization. The answer names a shadow price for each of a resource's limits. If
/// only binding limits have one, and the resource is optimal in its base point and in every award at prices net of
/// them, no joint choice earns it more.
/// </summary>
internal sealed class ServiceCheck(
    ServiceStep step,
    ServiceAnswer answer,
    IReadOnlyList<ScedResource> resources,
    List<string> faults
)
{
    private readonly ILookup<int, int> offersOf = Enumerable
        .Range(0, step.Offers.Count)
        .ToLookup(k => step.Offers[k].Resource);

    /// <summary>
    /// Each service's awards lie on its demand curve at its MCPC, and relay loads and fast frequency response stay
    /// within their limits.
    /// </summary>
    public void CheckDemand()
    {
        var total = new double[step.Demands.Count];
        var fromLoads = new double[step.Demands.Count];
        foreach (var (k, offer) in step.Offers.Index())
        {
            total[(int)offer.Service] += answer.Awards[k];
            fromLoads[(int)offer.Service] += CountsWithLoads(offer) ? answer.Awards[k] : 0;
        }

        CheckFastFrequency();
        foreach (var (s, demand) in step.Demands.Index())
        {
            if (!IsOptimalAt(demand.Curve.Blocks, total[s], answer.Mcpcs[s], sign: -1))
            {
                faults.Add($"{total[s]} MW of {demand.Service} at {answer.Mcpcs[s]} is off its demand curve");
            }

            var most = demand.Service switch
            {
                Rrs => step.Rules.RrsLoadShare * demand.RequiredMw,
                Ecrs => step.Rules.EcrsLoadShare * demand.RequiredMw,
                _ => double.PositiveInfinity,
            };
            if (!IsComplementary(most - fromLoads[s], answer.LoadLimitPrices[s]))
            {
                faults.Add(
                    $"loads give {fromLoads[s]} MW of {demand.Service} against "
                        + $"a limit of {most} priced at {answer.LoadLimitPrices[s]}"
                );
            }
        }
    }

    /// <summary>
    /// Checks a resource's limits and awards, and returns what one more MW into the grid would cost it in services.
    /// </summary>
    public double CheckResource(int r, double basePoint)
    {
        if (!offersOf.Contains(r))
        {
            return 0;
        }

        var unit = resources[r];
        var mw = new double[step.Demands.Count];
        foreach (var k in offersOf[r])
        {
            mw[(int)step.Offers[k].Service] = answer.Awards[k];
        }

        var resource = unit.Resource;
        var share = step.Rules.RegulationRampShare;
        var regUp = mw[(int)RegUp];
        var regDown = mw[(int)RegDown];
        var rrs = mw[(int)Rrs];
        var ecrs = mw[(int)Ecrs];
        var nonSpin = mw[(int)NonSpin];
        var toHdl = unit.Limits.Hdl - basePoint;
        var toLdl = basePoint - unit.Limits.Ldl;
        var toHsl = Math.Max(toHdl, unit.Limits.Hasl - basePoint);
        var toLsl = Math.Max(toLdl, basePoint - unit.Limits.Lasl);
        if (unit.Curve is null)
        {
            (toHsl, toLsl) = resource.IsLoad()
                ? (0.0, Math.Max(0, Math.Min(resource.MeasuredMw ?? resource.HslMw, resource.HslMw) - resource.LslMw))
                : (Math.Max(0, resource.HslMw), 0.0);
        }

        var headroom = Proven(
            CapabilityLimit.Headroom,
            (resource.IsLoad() ? toLsl : toHsl) - regUp - rrs - ecrs - nonSpin
        );
        var footroom = Proven(CapabilityLimit.Footroom, (resource.IsLoad() ? toHsl : toLsl) - regDown);
        var rampUp = Proven(CapabilityLimit.RampUp, (resource.IsLoad() ? toLdl : toHdl) - (share * regUp));
        var rampDown = Proven(CapabilityLimit.RampDown, (resource.IsLoad() ? toHdl : toLdl) - (share * regDown));
        var rules = step.Rules;
        var held = resource.IsLoad() ? null : resource.StateOfChargeMwh;
        var committed =
            (rules.RegulationHours * regUp)
            + (rules.RrsHours * rrs)
            + (rules.EcrsHours * ecrs)
            + (rules.NonSpinHours * nonSpin);
        var efficiency = resource.Efficiency ?? 1;
        var spare = Mwh(held - (resource.MinStateOfChargeMwh ?? 0)) - committed;
        var giving = Proven(CapabilityLimit.Charge, spare - (step.Hours * basePoint));
        var taking = Proven(CapabilityLimit.Recharge, spare - (efficiency * step.Hours * basePoint));
        var charge = giving + taking;
        var room = Mwh(resource.MaxStateOfChargeMwh - held) / efficiency;
        var space = Proven(CapabilityLimit.Space, room + (step.Hours * basePoint) - (rules.RegulationHours * regDown));
        foreach (var k in offersOf[r])
        {
            var service = step.Offers[k].Service;
            var forgone = service switch
            {
                RegUp => headroom + (share * rampUp) + (rules.RegulationHours * charge),
                RegDown => footroom + (share * rampDown) + (rules.RegulationHours * space),
                Rrs => headroom + (rules.RrsHours * charge),
                Ecrs => headroom + (rules.EcrsHours * charge),
                _ => headroom + (rules.NonSpinHours * charge),
            };
            var net = answer.Mcpcs[(int)service] - forgone - SharedLimitPrices(step.Offers[k]);
            CheckResponseTime(unit, service, answer.Awards[k]);
            if (!IsOptimalAt(step.Offers[k].Blocks, answer.Awards[k], net, sign: 1))
            {
                faults.Add($"{resource.Id} would leave {answer.Awards[k]} MW of {service} at a net price of {net}");
            }
        }

        return headroom - footroom + rampUp - rampDown + (step.Hours * (giving + (efficiency * taking) - space));

        double Proven(CapabilityLimit limit, double slack)
        {
            var price = answer.LimitPrices.GetValueOrDefault((r, limit));
            if (!IsComplementary(slack, price))
            {
                faults.Add($"{resource.Id} has {slack} to spare of its limit {limit}, which is priced at {price}");
            }

            return price;
        }
    }

    private static double Mwh(double? limit) => Math.Max(0, limit ?? double.PositiveInfinity);

    private static bool IsComplementary(double slack, double price) =>
        slack >= -Mw && price >= 0 && (slack <= Mw || price <= Price);

    /// <summary>
    /// Complementary slackness: every block that gains at this price is full, and every block that loses is empty. A
    /// seller's sign is 1, a buyer's -1.
    /// </summary>
    private static bool IsOptimalAt(IReadOnlyList<Block> blocks, double mw, double price, int sign)
    {
        var least = 0.0;
        var most = 0.0;
        foreach (var block in blocks)
        {
            var gain = sign * (price - block.Price);
            if (!(gain >= -Price))
            {
                break;
            }

            least += gain > Price ? block.Mw : 0;
            most = most + block.Mw;
        }

        return double.IsFinite(price) && mw >= least - Mw && mw <= most + Mw;
    }

    private void CheckFastFrequency()
    {
        var mw = answer.Awards.Where((_, k) => IsFastFrequency(step.Offers[k])).Sum();
        var most = step.Rules.FastFrequencyMw ?? double.PositiveInfinity;
        if (!IsComplementary(most - mw, answer.FastFrequencyPrice))
        {
            faults.Add(
                $"fast frequency response gives {mw} MW against a limit of {most} priced at {answer.FastFrequencyPrice}"
            );
        }
    }

    /// <summary>This limit shortens the offer, so it has no price of its own.</summary>
    private void CheckResponseTime(ScedResource unit, AncillaryService service, double mw)
    {
        var resource = unit.Resource;
        var rises = resource.IsLoad() ? service == RegDown : service != RegDown;
        var minutes = service switch
        {
            Rrs or Ecrs => 10,
            NonSpin => 30,
            _ => 5,
        };
        var most = minutes * (rises ? resource.RampUpMwMin : resource.RampDownMwMin);
        if (step.Rules.AwardsWithinRamp && unit.Curve is not null && mw > most + Mw)
        {
            faults.Add($"{resource.Id} holds {mw} MW of {service}, but can ramp only {most} in time");
        }
    }

    private double SharedLimitPrices(ServiceOffer offer) =>
        (CountsWithLoads(offer) ? answer.LoadLimitPrices[(int)offer.Service] : 0)
        + (IsFastFrequency(offer) ? answer.FastFrequencyPrice : 0);

    private bool CountsWithLoads(ServiceOffer offer) =>
        resources[offer.Resource].Resource.Kind == ResourceKinds.NonControllableLoad || IsFastFrequency(offer);

    /// <summary>It is told apart only in a version that limits it.</summary>
    private bool IsFastFrequency(ServiceOffer offer) =>
        step.Rules.FastFrequencyMw is not null
        && offer.Service == Rrs
        && resources[offer.Resource].Resource.Status is ResourceStatus.OnFfrRrs or ResourceStatus.OnFfrRrsL;
}

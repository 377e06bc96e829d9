using BitFaster.Caching.Lru;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>The demand for ancillary services in each interval of a case. Safe to share between threads.</summary>
public sealed class ServiceDemands(MarketCase marketCase, CoOptimizationParameters rules)
{
    /// <summary>A split is about half a megabyte; a day has 24 plans.</summary>
    private const int MaxCachedPlans = 48;

    private static readonly AncillaryService[] All = Enum.GetValues<AncillaryService>();

    private readonly AncillaryServices services = marketCase.Services;
    private readonly FastConcurrentLru<PlanKey, IReadOnlyList<DemandCurve>> splits = new(MaxCachedPlans);
    private double scale;

    public AggregateOrdc Aggregate { get; } = new(rules);

    /// <summary>Whether the case has neither a plan nor demand curves.</summary>
    public bool UsesDefaultPlan => services.Plan.Count == 0 && services.Demand.Count == 0;

    /// <summary>
    /// What the aggregate curve's MW are multiplied by. A case of ERCOT's order keeps ERCOT's curve, as it does the
    /// ORDC.
    /// </summary>
    public double Scale => scale > 0 ? scale : scale = rules.Scale ?? (UsesDefaultPlan ? SizeIfSmall() : null) ?? 1;

    /// <summary>In the order of <see cref="AncillaryService"/>.</summary>
    public IReadOnlyList<ServiceDemand> At(int interval)
    {
        var plan = Plan(interval);
        if (services.Demand.Count > 0)
        {
            return [.. All.Select(service => Own(service, plan[(int)service], interval))];
        }

        var curves = splits.GetOrAdd(new(plan[0], plan[1], plan[2], plan[3], plan[4]), _ =>
            Aggregate.Split(plan, Scale)
        );
        return [.. All.Select(service => new ServiceDemand(service, plan[(int)service], curves[(int)service]))];
    }

    internal IEnumerable<string> Warnings()
    {
        if (UsesDefaultPlan)
        {
            var plan = Plan(0);
            yield return "The case has no ancillary service plan, so the version's default is used: "
                + $"{plan[0]:#,0.###} MW of Reg-Up, {plan[1]:#,0.###} of Reg-Down, "
                + $"{plan[2]:#,0.###} of RRS, {plan[3]:#,0.###} of ECRS and {plan[4]:#,0.###} of Non-Spin."
                + (
                    Scale == 1
                        ? ""
                        : $" It and the aggregate ORDC are scaled to {100 * Scale:0.####}% of ERCOT's; "
                            + "scale the ORDC alike in a version that you compare with."
                );
        }
        else if (services.Demand.Count == 0 && rules.Scale is null && SizeIfSmall() is double size)
        {
            yield return "The demand curves are split from an aggregate ORDC sized for ERCOT, "
                + $"which values {rules.MinimumContingencyMw:#,0} MW of reserves at VOLL. "
                + $"To fit them to this case, set coOptimization.scale to {size:0.######}, or give an as_demand table.";
        }
    }

    private ServiceDemand Own(AncillaryService service, double planMw, int interval)
    {
        var curve = new DemandCurve(
            services
                .Demand.Where(series => series.Service == service)
                .SelectMany(series => series.Blocks.At(interval) ?? [])
        );
        return new(service, planMw, curve)
        {
            RequiredMw = planMw > 0 ? Math.Min(planMw, curve.TotalMw) : curve.TotalMw,
        };
    }

    private double[] Plan(int interval)
    {
        var plan = rules.DefaultPlan;
        return UsesDefaultPlan
            ?
            [
                plan.RegUpMw * Scale,
                plan.RegDownMw * Scale,
                plan.RrsMw * Scale,
                plan.EcrsMw * Scale,
                plan.NonSpinMw * Scale,
            ]
            :
            [
                .. All.Select(service =>
                    services
                        .Plan.Where(series => series.Service == service)
                        .Sum(series => series.Values.At(interval).Mw)
                ),
            ];
    }

    /// <summary>The case's peak load as a share of ERCOT's; null from a half upward.</summary>
    private double? SizeIfSmall()
    {
        var timeline = new CaseTimeline(marketCase);
        var loads = new double[marketCase.Buses.Count];
        var peak = 1.0;
        for (var interval = 0; interval < timeline.Times.Count; interval++)
        {
            timeline.FillLoads(interval, loads);
            peak = Math.Max(peak, System.Numerics.Tensors.TensorPrimitives.Sum<double>(loads));
        }

        var size = peak / ErcotSize.PeakMw;
        return size < 0.5 ? size : null;
    }

    private readonly record struct PlanKey(double RegUp, double RegDown, double Rrs, double Ecrs, double NonSpin);
}

using System.Collections.Concurrent;
using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>One service's demand in one interval.</summary>
/// <param name="Service">Which.</param>
/// <param name="PlanMw">Zero where the service has no plan.</param>
/// <param name="Curve">Empty where nothing is bought.</param>
public sealed record ServiceDemand(AncillaryService Service, double PlanMw, DemandCurve Curve)
{
    /// <summary>
    /// What a shortage is measured from: the plan or, for a curve that the case gives without one, the whole curve.
    /// </summary>
    public double RequiredMw { get; init; } = PlanMw;
}

/// <summary>The demand for ancillary services in each interval of a case. Safe to share between threads.</summary>
public sealed class ServiceDemands(MarketCase marketCase, CoOptimizationParameters rules)
{
    /// <summary>A split is about half a megabyte; a day has 24 plans.</summary>
    private const int MostCachedPlans = 48;

    private static readonly AncillaryService[] All = Enum.GetValues<AncillaryService>();

    private readonly AncillaryServices services = marketCase.Services;
    private readonly ConcurrentDictionary<
        (double, double, double, double, double),
        IReadOnlyList<DemandCurve>
    > splits = [];
    private double scale;

    public AggregateOrdc Aggregate { get; } = new(rules);

    /// <summary>Whether the case has neither a plan nor demand curves.</summary>
    public bool UsesDefaultPlan => services.Plan.Count == 0 && services.Demand.Count == 0;

    /// <summary>
    /// What the aggregate curve's MW are multiplied by. A case of ERCOT's order keeps ERCOT's curve, as it does the
    /// ORDC.
    /// </summary>
    public double Scale =>
        scale > 0 ? scale : scale = rules.Scale ?? (UsesDefaultPlan && Size() is < 0.5 and var size ? size : 1);

    /// <summary>In the order of <see cref="AncillaryService"/>.</summary>
    public IReadOnlyList<ServiceDemand> At(int interval)
    {
        var plan = Plan(interval);
        if (services.Demand.Count > 0)
        {
            return [.. All.Select(service => Own(service, plan[(int)service], interval))];
        }

        if (splits.Count > MostCachedPlans)
        {
            splits.Clear();
        }

        var curves = splits.GetOrAdd((plan[0], plan[1], plan[2], plan[3], plan[4]), _ => Aggregate.Split(plan, Scale));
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
        else if (services.Demand.Count == 0 && rules.Scale is null && Size() is < 0.5 and var size)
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

    /// <summary>The case's peak load as a share of ERCOT's.</summary>
    private double Size()
    {
        var timeline = new CaseTimeline(marketCase);
        var loads = new double[marketCase.Buses.Count];
        var peak = 1.0;
        for (var interval = 0; interval < timeline.Times.Count; interval++)
        {
            timeline.FillLoads(interval, loads);
            peak = Math.Max(peak, System.Numerics.Tensors.TensorPrimitives.Sum<double>(loads));
        }

        return peak / OrdcScaling.ErcotPeakMw;
    }
}

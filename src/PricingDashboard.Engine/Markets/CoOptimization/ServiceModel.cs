using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Optimization;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Cases.AncillaryService;

namespace PricingDashboard.Engine.CoOptimization;

/// <summary>
/// The ancillary services of one interval. Demands are in the order of <see cref="AncillaryService"/>.
/// </summary>
internal sealed record ServiceStep(
    CoOptimizationParameters Rules,
    double Hours,
    IReadOnlyList<ServiceDemand> Demands,
    IReadOnlyList<ServiceOffer> Offers
);

/// <summary>
/// What makes a resource choose between energy and services. Up is toward more generation, or less consumption.
/// </summary>
internal enum CapabilityLimit
{
    RoomUp,
    RoomDown,
    RampUp,
    RampDown,
    Charge,
    Space,
}

/// <param name="Awards">By position in the step's offers.</param>
/// <param name="Mcpcs">By service, before the cap.</param>
/// <param name="LoadLimitPrices">By service, the shadow price of the limit on non-controllable loads.</param>
/// <param name="LimitPrices">
/// The shadow prices of resources' limits, where not zero. They are the proof that the check verifies.
/// </param>
internal sealed record ServiceAnswer(
    double[] Awards,
    double[] Mcpcs,
    double[] LoadLimitPrices,
    Dictionary<(int Resource, CapabilityLimit Limit), double> LimitPrices
)
{
    /// <summary>What one more MW into the grid would cost a resource in services.</summary>
    public double OpportunityCost(int resource, double hours)
    {
        double Net(CapabilityLimit up, CapabilityLimit down) =>
            LimitPrices.GetValueOrDefault((resource, up)) - LimitPrices.GetValueOrDefault((resource, down));
        return Net(CapabilityLimit.RoomUp, CapabilityLimit.RoomDown)
            + Net(CapabilityLimit.RampUp, CapabilityLimit.RampDown)
            + (hours * Net(CapabilityLimit.Charge, CapabilityLimit.Space));
    }
}

/// <summary>Adds ancillary services to a programme that holds the energy offers already. For one solve only.</summary>
internal sealed class ServiceModel
{
    private readonly CurveProgram program;
    private readonly ServiceStep step;
    private readonly int[] awards;
    private readonly int[] balances;
    private readonly int[] loadLimits;
    private readonly List<(int Resource, CapabilityLimit Limit, int Row)> limits = [];

    public ServiceModel(
        CurveProgram program,
        ServiceStep step,
        IReadOnlyList<ScedResource> resources,
        int[] energyColumns
    )
    {
        this.program = program;
        this.step = step;
        awards =
        [
            .. step.Offers.Select(offer =>
                program.Add(new Column(ServiceBlocks.Staircase(offer.Blocks)) { IsShared = offer.SubmittedMw > 0 })
            ),
        ];
        balances = [.. step.Demands.Select(AddBalance)];
        loadLimits = [.. step.Demands.Select(demand => AddLoadLimit(demand, resources))];
        foreach (var own in Enumerable.Range(0, awards.Length).GroupBy(k => step.Offers[k].Resource))
        {
            AddCapability(own.Key, resources[own.Key], energyColumns[own.Key], [.. own]);
        }
    }

    /// <summary>
    /// What a resource without a base point can give: an off-line unit its HSL, and a relay load what it consumes above
    /// its LSL.
    /// </summary>
    public static double StandbyMw(Resource resource) =>
        Math.Max(
            0,
            resource.IsLoad()
                ? Math.Min(resource.HslMw, resource.MeasuredMw ?? resource.HslMw) - resource.LslMw
                : resource.HslMw
        );

    public ServiceAnswer Read(Solution solution) =>
        new(
            [.. awards.Select(column => solution.Values[column])],
            [.. balances.Select(row => row < 0 ? 0 : solution.Duals[row])],
            [.. loadLimits.Select(row => row < 0 ? 0 : -solution.Duals[row])],
            limits
                .Where(limit => solution.Duals[limit.Row] != 0)
                .ToDictionary(limit => (limit.Resource, limit.Limit), limit => -solution.Duals[limit.Row])
        );

    /// <summary>Awards equal the demand that is met. Its dual is the MCPC.</summary>
    private int AddBalance(ServiceDemand demand)
    {
        if (demand.Curve.TotalMw == 0)
        {
            return -1;
        }

        var met = program.Add(new Column(demand.Curve.Cost));
        return program.Add(
            new Row(Members(offer => offer.Service == demand.Service), [new(met, -1)], 0, IsEquality: true)
        );
    }

    private int AddLoadLimit(ServiceDemand demand, IReadOnlyList<ScedResource> resources)
    {
        bool IsLimited(ServiceOffer offer) =>
            offer.Service == demand.Service
            && resources[offer.Resource].Resource.Kind == ResourceKinds.NonControllableLoad;
        return demand.Service is Rrs or Ecrs && step.Offers.Any(IsLimited)
            ? program.Add(
                new Row(
                    Members(IsLimited),
                    [],
                    demand.RequiredMw * (demand.Service == Rrs ? step.Rules.RrsLoadShare : step.Rules.EcrsLoadShare)
                )
            )
            : -1;
    }

    private double[] Members(Func<ServiceOffer, bool> belongs)
    {
        var members = new double[awards.Length == 0 ? 0 : awards[^1] + 1];
        for (var k = 0; k < awards.Length; k++)
        {
            members[awards[k]] = belongs(step.Offers[k]) ? 1 : 0;
        }

        return members;
    }

    private void AddCapability(int r, ScedResource unit, int energy, int[] own)
    {
        var rules = step.Rules;
        var range = unit.Limits;
        var sign = unit.Sign;
        var stored = StoredEnergy.Of(unit.Resource);
        if (stored.Charge is double charge)
        {
            Limit(CapabilityLimit.Charge, step.Hours, charge, service => service switch
                {
                    RegUp => rules.RegulationHours,
                    Rrs => rules.RrsHours,
                    Ecrs => rules.EcrsHours,
                    NonSpin => rules.NonSpinHours,
                    _ => 0,
                });
        }

        if (stored.Space is double space)
        {
            Limit(CapabilityLimit.Space, -step.Hours, space, service => service == RegDown ? rules.RegulationHours : 0);
        }

        if (unit.Curve is null)
        {
            Limit(CapabilityLimit.RoomUp, 0, StandbyMw(unit.Resource), _ => 1);
            return;
        }

        // In MW into the grid, so that a load is a generator with negative output.
        var lsl = Math.Min(range.Lasl, range.Ldl);
        var hsl = Math.Max(range.Hasl, range.Hdl);
        var (bottom, low, high, top) =
            sign > 0 ? (lsl, range.Ldl, range.Hdl, hsl) : (-hsl, -range.Hdl, -range.Ldl, -lsl);
        Limit(CapabilityLimit.RoomUp, 1, top, service => service == RegDown ? 0 : 1);
        Limit(CapabilityLimit.RoomDown, -1, -bottom, service => service == RegDown ? 1 : 0);
        if (high < top)
        {
            Limit(CapabilityLimit.RampUp, 1, high, service => service == RegUp ? rules.RegulationRampShare : 0);
        }

        if (low > bottom)
        {
            Limit(CapabilityLimit.RampDown, -1, -low, service => service == RegDown ? rules.RegulationRampShare : 0);
        }

        // Output times its weight, plus each award times its own, stays within the bound.
        void Limit(CapabilityLimit limit, double output, double bound, Func<AncillaryService, double> weightOf)
        {
            var terms = new List<Term>(own.Length + 1);
            foreach (var k in own)
            {
                if (weightOf(step.Offers[k].Service) is > 0 and var weight)
                {
                    terms.Add(new(awards[k], weight));
                }
            }

            if (terms.Count == 0)
            {
                return;
            }

            if (energy >= 0)
            {
                terms.Add(new(energy, output * sign));
            }

            limits.Add(
                (
                    r,
                    limit,
                    program.Add(new Row([], [.. terms], energy >= 0 ? bound : bound - (output * sign * range.Ldl)))
                )
            );
        }
    }
}

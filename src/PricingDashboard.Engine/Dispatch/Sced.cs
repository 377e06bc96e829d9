using PricingDashboard.Engine.Checks;
using PricingDashboard.Engine.CoOptimization;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Optimization;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>One step of security-constrained economic dispatch, proven optimal.</summary>
internal static class Sced
{
    public static ScedAnswer Solve(ScedStep step, IReadOnlyList<SolverPath> paths, CancellationToken cancellation) =>
        paths.FirstProven(
            step.Time,
            path => Attempt(step, path, cancellation),
            answer => OptimalityCheck.Faults(step, answer)
        );

    /// <summary>Adds each resource's offer, and returns its column: -1 for one that cannot move.</summary>
    public static int[] AddOffers(NetworkClearing clearing, IReadOnlyList<ScedResource> resources)
    {
        var columns = new int[resources.Count];
        for (var r = 0; r < columns.Length; r++)
        {
            var unit = resources[r];
            var limits = resources[r].Limits;
            if (unit.Curve is null || limits.Hdl == limits.Ldl)
            {
                columns[r] = -1;
                clearing.InjectFixed(unit.Resource.Bus, unit.Sign * limits.Ldl);
                continue;
            }

            // A load's bid is a negative cost.
            var cost =
                unit.Sign > 0
                    ? unit.Curve
                    : new OfferCurve([.. unit.Curve.Points.Select(point => point with { Price = -point.Price })]);
            columns[r] = clearing.Program.AddColumn(cost, limits.Ldl, limits.Hdl);
            clearing.Inject(columns[r], unit.Resource.Bus, unit.Sign);
        }

        return columns;
    }

    private static ScedAnswer? Attempt(ScedStep step, SolverPath path, CancellationToken cancellation)
    {
        var clearing = new NetworkClearing(step.Network, step.Rules);
        var columns = AddOffers(clearing, step.Resources);
        var services = step.Services is null
            ? null
            : new ServiceModel(clearing.Program, step.Services, step.Resources, columns);
        if (clearing.Clear(path, cancellation) is not { } cleared)
        {
            return null;
        }

        var basePoints = columns.Select(
            (column, r) => column < 0 ? step.Resources[r].Limits.Ldl : cleared.Solution.Values[column]
        );
        return new([.. basePoints], cleared.Prices, step.Network.Lmps(cleared.Prices), cleared.Modelled)
        {
            Services = services?.Read(cleared.Solution),
        };
    }
}

internal sealed record ScedStep(
    DateTimeOffset Time,
    IntervalNetwork Network,
    IReadOnlyList<ScedResource> Resources,
    ClearingRules Rules
)
{
    /// <summary>Null where only energy is bought.</summary>
    public ServiceStep? Services { get; init; }
}

internal sealed record ScedAnswer(
    double[] BasePoints,
    ScedPrices Prices,
    double[] Lmps,
    IReadOnlyList<ConstraintKey> Modelled
)
{
    public ServiceAnswer? Services { get; init; }
}

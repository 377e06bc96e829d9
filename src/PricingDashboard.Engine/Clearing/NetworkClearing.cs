using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// Clears one interval over the network. The caller adds its offers; this adds power balance, and transmission limits
/// as contingency analysis finds them violated. It may be cleared again once columns have changed.
/// </summary>
internal sealed class NetworkClearing
{
    /// <summary>The worst overloads are relieved first; most of the others go with them.</summary>
    private const int MinRowsPerRound = 40;

    private readonly ScedStep step;
    private readonly Injections injections;
    private readonly LinearMw[] dcLines;
    private readonly int? relief;
    private readonly BalanceBuilder balance;
    private readonly TransmissionBuilder transmission;
    private bool isComplete;

    /// <summary>Starts with the step's energy offers.</summary>
    public NetworkClearing(ScedStep step)
    {
        this.step = step;
        Program = new(step.Resources.Count + MinRowsPerRound);
        injections = new(step.Network, step.Resources.Count);
        balance = new(Program, step.Network, injections);
        Energy = new(Program, injections);
        Units = [.. step.Resources.Select(Energy.AddUnit)];
        dcLines = DcLineBuilder.Add(Program, step.Network, injections);
        relief = step.Added is { } added ? AddedDemandBuilder.Add(Program, step.Network, injections, added) : null;
        transmission = new(Program, step.Network, injections, step.Rules, new(step, Units, dcLines));
    }

    public CurveProgram Program { get; }
    public EnergyBuilder Energy { get; }

    /// <summary>By resource.</summary>
    public UnitColumns[] Units { get; }

    /// <summary>Null where the path could not finish.</summary>
    public Solution? Clear(SolverPath path, CancellationToken cancellation)
    {
        if (!isComplete)
        {
            balance.Add(step.Rules.PowerBalance);
            transmission.AddListed();
            isComplete = true;
        }

        using var solver = path.Open(Program);
        while (Solve(solver, cancellation) is { } solution)
        {
            if (!AddOverloads(solution))
            {
                using var stage = new Stage("solve");
                return TiedDuals.Choose(Program, solution, cancellation);
            }
        }

        return null;
    }

    /// <summary>An answer that has yet to pass the optimality check.</summary>
    public ScedAnswer Read(Solution solution)
    {
        var prices = new ScedPrices(balance.Read(solution), transmission.Read(Program, solution));
        var flows = Array.ConvertAll(dcLines, line => line.At(solution.Values));
        prices = FedIslands.Price(step, injections, flows, prices);
        var basePoints = Units.Select(
            (unit, r) => unit.Output is int output ? solution.Values[output] : step.Resources[r].Limits.Ldl
        );
        return new([.. basePoints], prices, step.Network.Lmps(prices), [.. transmission.Modelled])
        {
            DcLineFlows = flows,
            ReliefMw = relief is int column ? solution.Values[column] : 0,
            Premiums = step.Network.Premiums(prices),
        };
    }

    private Solution? Solve(ICurveSolver solver, CancellationToken cancellation)
    {
        using var stage = new Stage("solve");
        return solver.Solve(cancellation) is { } solution ? TiedValues.Choose(Program, solution, cancellation) : null;
    }

    private bool AddOverloads(Solution solution)
    {
        var overloads = transmission.Overloads(solution.Values, Math.Max(MinRowsPerRound, transmission.Modelled.Count));
        using var stage = new Stage("add rows");
        foreach (var key in overloads)
        {
            transmission.Add(key);
        }

        return overloads.Count > 0;
    }
}

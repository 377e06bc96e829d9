using System.Numerics.Tensors;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Optimization;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>
/// Clears one interval over the network, for any market: the caller adds its offers to <see cref="Program"/> and says
/// where they inject; this adds power balance, and transmission constraints as contingency analysis finds them
/// violated. For one solve only.
/// </summary>
internal sealed class NetworkClearing(IntervalNetwork network, ClearingRules rules)
{
    /// <summary>The worst overloads are relieved first; most of the others go with them.</summary>
    private const int FewestRowsPerRound = 40;

    private const double NoiseMw = 1e-6;
    private const double NoisePrice = 1e-9;

    private readonly List<(int Column, int Bus, double Share)> injectors = [];
    private readonly double[] fixedInjections = [.. network.FixedInjections];
    private readonly double[] factors = new double[network.Loads.Length];
    private readonly List<(int Island, int Row, int Under, int Over)> balances = [];
    private readonly Dictionary<ConstraintKey, (int Row, int Violation)> rows = [];
    private readonly Dictionary<ConstraintKey, int> violations = [];
    private int offerCount;

    public CurveProgram Program { get; } = new();

    /// <summary>Each MW of the column puts <paramref name="share"/> MW into the bus.</summary>
    public void Inject(int column, int bus, double share = 1) => injectors.Add((column, bus, share));

    public void InjectFixed(int bus, double mw) => fixedInjections[bus] += mw;

    /// <summary>Null where the path could not finish.</summary>
    public Cleared? Clear(SolverPath path, CancellationToken cancellation)
    {
        offerCount = injectors.Count == 0 ? 0 : injectors.Max(injector => injector.Column) + 1;
        AddPowerBalances();
        AddListedConstraints();
        using var solver = path.Open(Program);
        while (Solve(solver, cancellation) is { } solution)
        {
            var injections = Injections(solution.Values);
            if (!AddViolatedConstraints(injections))
            {
                return Read(solution, injections);
            }
        }

        return null;
    }

    private Solution? Solve(ICurveSolver solver, CancellationToken cancellation)
    {
        using var stage = new Stage("solve");
        return solver.Solve(cancellation) is { } solution ? ProRata.Share(Program, solution, cancellation) : null;
    }

    private void AddPowerBalances()
    {
        var penalty = rules.PowerBalance;
        var edges = penalty
            .UnderGeneration.SkipLast(1)
            .Select(step => step.UpToMw ?? CurveProgram.Unlimited)
            .Prepend(0)
            .Append(CurveProgram.Unlimited)
            .ToArray();
        var shortage = new OfferCurve([
            .. penalty.UnderGeneration.SelectMany(
                (step, k) => new OfferPoint[] { new(edges[k], step.Price), new(edges[k + 1], step.Price) }
            ),
        ]);
        var demand = new double[network.IslandLoads.Length];
        for (var bus = 0; bus < fixedInjections.Length; bus++)
        {
            demand[network.IslandOf(bus)] -= fixedInjections[bus];
        }

        foreach (var island in network.LiveIslands)
        {
            var members = new double[offerCount];
            injectors.ForEach(injector =>
                members[injector.Column] += network.IslandOf(injector.Bus) == island ? injector.Share : 0
            );
            var under = Program.AddColumn(shortage, 0, CurveProgram.Unlimited, isPenalty: true);
            var over = Program.AddBlock(CurveProgram.Unlimited, -penalty.OverGenerationPrice, isPenalty: true);

            // With every offer at its minimum there is no last MW, so the next one sets the price.
            var least = members
                .Select((share, column) => share * Program.Columns[column].Vertices[share > 0 ? 0 : ^1].Mw)
                .Sum();
            var nudge = Math.Abs(demand[island] - least) < 2 * Row.Sliver ? Row.Sliver : -Row.Sliver;
            balances.Add(
                (
                    island,
                    Program.Add(
                        new Row(members, [new(under, 1), new(over, -1)], demand[island], IsEquality: true)
                        {
                            Nudge = nudge,
                        }
                    ),
                    under,
                    over
                )
            );
        }
    }

    private void AddListedConstraints()
    {
        foreach (var (index, listed) in network.Model.Grid.Case.Constraints.Index())
        {
            if (listed.Competitive || !rules.CompetitiveOnly)
            {
                AddConstraint(new(index, null, 1, Listed: true));
            }
        }
    }

    private bool AddViolatedConstraints(double[] injections)
    {
        var branches = network.Model.Grid.Case.Branches;
        if (branches.Count == 0)
        {
            return false;
        }

        var overloads = Screen(network.Model.Outages, injections);
        using var stage = new Stage("add rows");
        overloads.RemoveAll(overload =>
            rows.ContainsKey(overload.Key)
            || !network.IsLive(branches[overload.Key.Element].From)
            || (rules.CompetitiveOnly && !branches[overload.Key.Element].Competitive)
        );

        // Rounded, so that the order of equal overloads does not hang on the last bit.
        foreach (
            var overload in overloads
                .OrderByDescending(o => Math.Round(o.FlowMw / o.LimitMw, 6))
                .Take(Math.Max(FewestRowsPerRound, rows.Count))
                .ToList()
        )
        {
            AddConstraint(overload.Key);
        }

        return overloads.Count > 0;
    }

    private List<Overload> Screen(OutageFactors outages, double[] injections)
    {
        using var stage = new Stage("screen");
        return new OverloadScreen(network.Model.Grid, outages, network.Flows(injections)).Find();
    }

    private void AddConstraint(ConstraintKey key)
    {
        var idle = network.ShiftFactors(key, network.Cutoff, factors);
        var coefficients = new double[offerCount];
        foreach (var (column, bus, share) in injectors)
        {
            coefficients[column] += share * factors[bus];
        }

        // All contingencies of one branch and direction share a violation, or one overload would be charged once for
        // each.
        var group = key.Contingency is null ? key : key with { Contingency = 0 };
        if (!violations.TryGetValue(group, out var violation))
        {
            violations[group] = violation = Program.AddBlock(CurveProgram.Unlimited, rules.CapOf(key), isPenalty: true);
        }

        var room = network.Model.LimitOf(key) - idle - TensorPrimitives.Dot<double>(factors, fixedInjections);
        rows[key] = (Program.Add(new Row(coefficients, [new(violation, -1)], room)), violation);
    }

    private double[] Injections(double[] values)
    {
        var injections = fixedInjections.ToArray();
        foreach (var (column, bus, share) in injectors)
        {
            injections[bus] += share * values[column];
        }

        return injections;
    }

    private Cleared Read(Solution solution, double[] injections)
    {
        var values = solution.Values;
        var duals = solution.Duals;
        var prices = Program.ColumnPrices(duals);
        var binding = new List<ConstraintResult>();
        foreach (var (key, (row, violation)) in rows)
        {
            var limit = network.Model.LimitOf(key);
            var cap = rules.CapOf(key);
            var excess = Program.Rows[row].Activity(values) + values[violation] - Program.Rows[row].Bound;
            var price =
                -duals[row] < NoisePrice ? 0
                : -duals[row] > cap * (1 - 1e-12) ? cap
                : -duals[row];
            if (price > 0 || excess > -NoiseMw)
            {
                excess = Math.Abs(excess) < NoiseMw ? 0 : excess;
                var trueFlow =
                    network.Cutoff == 0
                        ? limit + excess
                        : network.ShiftFactors(key, 0, factors) + TensorPrimitives.Dot<double>(factors, injections);
                binding.Add(
                    new(key, limit + excess, limit, price, cap, Math.Max(0, excess))
                    {
                        AtCap = prices[violation] > cap - 1e-6,
                        TrueFlowMw = trueFlow,
                    }
                );
            }
        }

        var islands = balances.Select(b => new IslandBalance(
            b.Island,
            duals[b.Row],
            network.IslandLoads[b.Island],
            Clean(values[b.Under]),
            Clean(values[b.Over])
        ));
        return new(
            solution,
            new([.. islands], [.. binding.OrderByDescending(constraint => constraint.ShadowPrice)]),
            [.. rows.Keys]
        );

        static double Clean(double mw) => mw < NoiseMw ? 0 : mw;
    }
}

/// <summary>
/// What it costs to break power balance and each transmission constraint, and whether only competitive ones count.
/// </summary>
internal sealed record ClearingRules(
    PowerBalancePenalty PowerBalance,
    Func<ConstraintKey, double> CapOf,
    bool CompetitiveOnly = false
);

/// <summary>
/// An answer that has yet to pass the optimality check, with every constraint that entered the model.
/// </summary>
internal sealed record Cleared(Solution Solution, ScedPrices Prices, IReadOnlyList<ConstraintKey> Modelled);

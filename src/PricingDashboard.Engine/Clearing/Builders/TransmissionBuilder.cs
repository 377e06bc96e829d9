using System.Numerics.Tensors;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>The flow limits that have entered one interval's model, and the search for those that it lacks.</summary>
internal sealed class TransmissionBuilder(
    IProgram program,
    IntervalNetwork network,
    Injections injections,
    ClearingRules rules,
    SupplyLossBuilder losses
)
{
    private readonly Dictionary<ConstraintKey, (int Row, int Violation)> rows = [];
    private readonly Dictionary<CapGroup, int> violations = [];
    private readonly double[] factors = new double[network.Loads.Length];

    public IReadOnlyCollection<ConstraintKey> Modelled => rows.Keys;

    private MarketCase Case => network.Model.Grid.Case;

    /// <summary>The rows of the constraints table, which contingency analysis does not watch.</summary>
    public void AddListed()
    {
        foreach (var (index, listed) in Case.Constraints.Index())
        {
            if (listed.Competitive || !rules.CompetitiveOnly)
            {
                Add(new(index, null, 1, Listed: true));
            }
        }
    }

    /// <summary>After every injection. False if the limit was there already.</summary>
    public bool Add(ConstraintKey key)
    {
        if (rows.ContainsKey(key))
        {
            return false;
        }

        // All contingencies of one branch and direction share a violation, or one overload would be charged once for
        // each.
        var label = LabelOf(key);
        if (!violations.TryGetValue(key.CapGroup(), out var violation))
        {
            violation = program.AddColumn(ViolationLabelOf(key, label), Column.Penalty(rules.CapOf(key)));
            violations[key.CapGroup()] = violation;
        }

        var rest = losses.FlowOf(key, network.Cutoff, factors);
        var terms =
            rest.Terms.Length == 0 ? injections.Weighted(factors) : [.. injections.Weighted(factors), .. rest.Terms];
        var headroom =
            network.Model.LimitOf(key) - rest.Fixed - TensorPrimitives.Dot<double>(factors, injections.Fixed);
        rows[key] = (program.AddRow(label, [new(violation, -1)], RowSense.AtMost, headroom, terms), violation);
        return true;
    }

    /// <summary>
    /// Contingency analysis: the limits that these values break and the model lacks, worst first. It gives the worst
    /// <paramref name="count"/> and any as bad as the last, since a limit left out would not share its like's price.
    /// </summary>
    public List<ConstraintKey> Overloads(double[] values, int count = int.MaxValue)
    {
        if (Case.Branches.Count == 0)
        {
            return [];
        }

        // Built on first use, in a stage of its own.
        _ = network.Model.Outages;
        using var stage = new Stage("screen");
        var injected = injections.At(values);
        var overloads = new OverloadScreen(network.Model, network.Flows(injected)).Find();
        overloads.AddRange(losses.Overloads(injected, values));

        var lacking = overloads
            .Where(overload =>
                !rows.ContainsKey(overload.Key)
                && !WaitsForBaseCase(overload)
                && IsEnforced(Case.Branches[overload.Key.Element])
            )
            .OrderByDescending(Loading)
            .ToList();
        var least = lacking.Count > count ? Loading(lacking[count - 1]) : 0;
        return [.. lacking.TakeWhile(overload => Loading(overload) >= least).Select(overload => overload.Key)];

        // Rounded, so that the order of equal overloads does not hang on the last bit.
        static double Loading(Overload overload) => Math.Round(overload.FlowMw / overload.LimitMw, 6);
    }

    /// <summary>Every binding or violated constraint, dearest first.</summary>
    public List<ConstraintResult> Read(CurveProgram solved, Solution solution)
    {
        var values = solution.Values;
        var injected = injections.At(values);
        var columnPrices = solved.ColumnPrices(solution.Duals);
        var binding = new List<ConstraintResult>();
        foreach (var (key, (row, violation)) in rows)
        {
            var cap = rules.CapOf(key);
            var price = ShadowPrice(-solution.Duals[row], cap);
            var excess = solved.Rows[row].Activity(values) + values[violation] - solved.Rows[row].Bound;
            if (price > 0 || excess > -Tolerances.Primal)
            {
                var limit = network.Model.LimitOf(key);
                excess = Math.Abs(excess) < Tolerances.Primal ? 0 : excess;
                binding.Add(
                    new(key, limit + excess, limit, price, cap, Math.Max(0, excess))
                    {
                        AtCap = columnPrices[violation] > cap - 1e-6,
                        TrueFlowMw = network.Cutoff == 0 ? limit + excess : TrueFlow(key, injected, values),
                        MakeUpFactor = losses.MakeUpFactorOf(key),
                    }
                );
            }
        }

        return [.. binding.OrderByDescending(constraint => constraint.ShadowPrice)];
    }

    private static double ShadowPrice(double dual, double cap) =>
        dual < Tolerances.Dual ? 0
        : dual > cap * (1 - 1e-12) ? cap
        : dual;

    private static Label ViolationLabelOf(ConstraintKey key, Label row) =>
        new(key.Direction > 0 ? "violation" : "reverse_violation", row.Subject, key.Contingency is null ? null : "any");

    private Label LabelOf(ConstraintKey key) =>
        key.Listed
            ? new("listed_flow", Case.Constraints[key.Element].Id)
            : new(
                key.Direction > 0 ? "flow" : "reverse_flow",
                Case.Branches[key.Element].Id,
                key.Contingency is int lost ? network.Model.Contingencies[lost].Id : null
            );

    /// <summary>
    /// Relieving the base case relieves its copy too, which would only take half of its shadow price.
    /// </summary>
    private bool WaitsForBaseCase(Overload overload)
    {
        var baseCase = overload.Key with { Contingency = null };
        return overload.IsAsBaseCase
            && overload.LimitMw >= network.Model.LimitOf(baseCase)
            && !rows.ContainsKey(baseCase);
    }

    private bool IsEnforced(Branch branch) =>
        network.IsLive(branch.From) && (branch.Competitive || !rules.CompetitiveOnly);

    private double TrueFlow(ConstraintKey key, ReadOnlySpan<double> injected, double[] values) =>
        losses.FlowOf(key, 0, factors).At(values) + TensorPrimitives.Dot<double>(factors, injected);
}

using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Network;

/// <summary>
/// The outages that move one branch most. All that tie are kept, since each may load it through other buses, and the
/// order of the case's rows must not choose among them.
/// </summary>
/// <param name="model">Of the outages.</param>
/// <param name="branch">A monitored one.</param>
/// <param name="direction">+1 from-to, −1 to-from.</param>
/// <param name="flowMw">In that direction, before any outage.</param>
internal sealed class WorstOutages(SecurityModel model, int branch, int direction, double flowMw)
{
    private readonly DcGrid grid = model.Grid;
    private List<OutageMove>? candidates;

    /// <summary>The first that leaves the branch as it is. It stands for all such, which may be thousands.</summary>
    private OutageMove? idle;

    private double greatest = double.NegativeInfinity;

    public int Branch => branch;
    public int Direction => direction;

    /// <summary>A move that is no greater is neither an overload nor a tie.</summary>
    public double ToBeat { get; private set; } = model.Grid.EmergencyMw[branch] + OverloadScreen.ToleranceMw - flowMw;

    public void Add(OutageMove candidate)
    {
        greatest = Math.Max(greatest, candidate.Mw);
        ToBeat = Math.Max(ToBeat, greatest - OverloadScreen.ToleranceMw);

        // An outage that strands a bus gives it a shift factor of its own, even where it moves no flow.
        if (candidate.Matters || model.LossOf(KeyOf(candidate)) is not null)
        {
            (candidates ??= []).Add(candidate);
        }
        else if (idle is not { } first || ContingencyOf(candidate) < ContingencyOf(first))
        {
            idle = candidate;
        }
    }

    /// <summary>
    /// Of those that make the very same constraint, such as either of two like circuits, only the first.
    /// </summary>
    public void AddOverloads(List<Overload> found)
    {
        if (candidates is not null)
        {
            candidates.RemoveAll(candidate => candidate.Mw < ToBeat);
            var distinct = candidates.Count <= 1 ? candidates : candidates.OrderBy(ContingencyOf).DistinctBy(Effect);
            found.AddRange(distinct.Select(OverloadOf));
        }

        if (idle is { } unmoved && unmoved.Mw >= ToBeat)
        {
            found.Add(OverloadOf(unmoved));
        }
    }

    private int ContingencyOf(OutageMove candidate) => model.Outages.Contingency[candidate.Outage];

    private ConstraintKey KeyOf(OutageMove candidate) => new(branch, ContingencyOf(candidate), direction);

    private Overload OverloadOf(OutageMove candidate) =>
        new(KeyOf(candidate), flowMw + greatest, grid.EmergencyMw[branch]) { IsAsBaseCase = !candidate.Matters };

    private string Effect(OutageMove candidate)
    {
        var lost = model.Contingencies[ContingencyOf(candidate)].Branches.Distinct();
        return string.Join(' ', lost.Where(other => grid.Topology.IsClosed[other]).Select(Circuit).Order());
    }

    private (int, int, double, double) Circuit(int lost)
    {
        var from = grid.Topology.From[lost];
        var to = grid.Topology.To[lost];
        return (
            Math.Min(from, to),
            Math.Max(from, to),
            grid.Susceptance[lost],
            grid.ShiftFlow[lost] * Math.Sign(to - from) + 0.0
        );
    }
}

/// <param name="Outage">A secured outage.</param>
/// <param name="Mw">What it adds to the flow.</param>
/// <param name="Matters">False if it would add nothing under any injections.</param>
internal readonly record struct OutageMove(int Outage, double Mw, bool Matters);

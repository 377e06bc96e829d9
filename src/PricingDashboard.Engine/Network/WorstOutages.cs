namespace PricingDashboard.Engine.Network;

/// <summary>
/// The outages that move one branch most. All that tie are kept, since each may load it through other buses, and the
/// order of the case's rows must not choose among them.
/// </summary>
internal sealed class WorstOutages(SecurityModel model)
{
    private readonly DcGrid grid = model.Grid;
    private readonly OutageFactors outages = model.Outages;
    private readonly List<OutageMove> candidates = [];

    /// <summary>The greatest so far.</summary>
    public double Move { get; private set; }

    /// <summary>A move that is no greater is neither an overload nor a tie.</summary>
    public double ToBeat { get; private set; }

    public void Start(double headroom)
    {
        candidates.Clear();
        Move = double.NegativeInfinity;
        ToBeat = headroom;
    }

    public void Add(OutageMove candidate)
    {
        candidates.Add(candidate);
        Move = Math.Max(Move, candidate.Mw);
        ToBeat = Math.Max(ToBeat, Move - OverloadScreen.ToleranceMw);
    }

    /// <summary>
    /// Of those that make the very same constraint, such as either of two like circuits, only the first.
    /// </summary>
    public List<OutageMove> Distinct()
    {
        candidates.RemoveAll(candidate => candidate.Mw < ToBeat);
        return candidates.Count <= 1
            ? candidates
            : [.. candidates.OrderBy(candidate => outages.Contingency[candidate.Outage]).DistinctBy(Effect)];
    }

    private string Effect(OutageMove candidate)
    {
        // An outage that strands a bus gives it a shift factor of its own, even where it moves no flow.
        var contingency = outages.Contingency[candidate.Outage];
        if (!candidate.Matters && model.LossOf(new(0, contingency, 1)) is null)
        {
            return "";
        }

        var lost = model.Contingencies[contingency].Branches.Distinct().Where(branch => grid.Topology.IsClosed[branch]);
        return string.Join(' ', lost.Select(Circuit).Order());
    }

    private (int, int, double, double) Circuit(int branch)
    {
        var from = grid.Topology.From[branch];
        var to = grid.Topology.To[branch];
        return (
            Math.Min(from, to),
            Math.Max(from, to),
            grid.Susceptance[branch],
            grid.ShiftFlow[branch] * Math.Sign(to - from) + 0.0
        );
    }
}

/// <param name="Outage">A secured outage.</param>
/// <param name="Mw">What it adds to the flow.</param>
/// <param name="Matters">False if it would add nothing under any injections.</param>
internal readonly record struct OutageMove(int Outage, double Mw, bool Matters);

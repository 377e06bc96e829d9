using BitFaster.Caching;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Network;

/// <summary>
/// A grid under one set of contingencies: which of them are secured, and how each constraint's flow responds to
/// injections.
/// </summary>
internal sealed class SecurityModel
{
    private readonly Lazy<OutageFactors> outages;
    private readonly ICache<ConstraintKey, FlowResponse> responses;
    private readonly SupplyLoss?[] losses;

    public SecurityModel(DcGrid grid, ContingencyScope scope, OutageRule rule)
    {
        Grid = grid;
        Rule = rule;
        var branches = grid.Case.Branches;
        var topology = grid.Topology;
        Contingencies = scope switch
        {
            ContingencyScope.Listed => grid.Case.Contingencies,
            ContingencyScope.All =>
            [
                .. Enumerable
                    .Range(0, branches.Count)
                    .Where(b => topology.IsClosed[b])
                    .Select(b => new Contingency(branches[b].Id, [b])),
            ],
            _ => [],
        };
        var unsecured = new List<UnsecuredOutage>();
        var sorter = new OutageSorter(grid, rule);
        losses = new SupplyLoss?[Contingencies.Count];
        Lost = new int[Contingencies.Count][];
        foreach (var (index, contingency) in Contingencies.Index())
        {
            Lost[index] = [.. contingency.Branches.Distinct().Where(branch => topology.IsClosed[branch])];
            if (contingency.Resources.Count == 0 && !topology.Splits(Lost[index]))
            {
                continue;
            }

            losses[index] = sorter.Secure(index, contingency, Lost[index]);
            Lost[index] = losses[index]?.Opened ?? [];
            if (losses[index] is null)
            {
                unsecured.Add(
                    new(
                        contingency,
                        contingency.Resources.Count > 0 ? UnsecuredReason.UnitOutage : UnsecuredReason.Islanding
                    )
                );
            }
        }

        Unsecured = unsecured;
        MovingLosses = [.. losses.OfType<SupplyLoss>().Where(loss => !loss.MovesNoInjection)];
        outages = new(() =>
            new(grid, [.. Lost.Select((lost, c) => losses[c] is { MovesNoInjection: false } ? [] : lost)])
        );
        responses = RowCache.For<ConstraintKey, FlowResponse>(grid.BusCount);
    }

    public DcGrid Grid { get; }
    public OutageRule Rule { get; }
    public IReadOnlyList<Contingency> Contingencies { get; }
    public IReadOnlyList<UnsecuredOutage> Unsecured { get; }

    /// <summary>The secured outages that <see cref="Outages"/> leaves out, because they move injections.</summary>
    public IReadOnlyList<SupplyLoss> MovingLosses { get; }

    /// <summary>
    /// The closed branches that each contingency opens, short of splitting the grid; none where it is not secured.
    /// </summary>
    public int[][] Lost { get; }

    /// <summary>Built on first use: reading a stored run never needs it.</summary>
    public OutageFactors Outages => outages.Value;

    /// <summary>Null unless the constraint's contingency cuts off a bus or loses a unit.</summary>
    public SupplyLoss? LossOf(ConstraintKey key) => key.Contingency is int index ? losses[index] : null;

    /// <summary>Of a constraint on a branch.</summary>
    public int IslandOf(ConstraintKey key) => Grid.Topology.IslandOf[Grid.Topology.From[key.Element]];

    public double LimitOf(ConstraintKey key) =>
        key.Listed
            ? Grid.Case.Constraints[key.Element].LimitMw
            : (key.Contingency is null ? Grid.NormalMw : Grid.EmergencyMw)[key.Element];

    /// <summary>
    /// From-to, whatever the key's direction. A listed constraint's own shift factors are not included.
    /// </summary>
    public FlowResponse ResponseOf(ConstraintKey key) =>
        responses.GetOrAdd(key with { Direction = 1 }, own => Grid.ResponseOf(BranchesOf(own)));

    /// <summary>The flow as a weighted sum of flows before any outage.</summary>
    public IReadOnlyList<InterfaceBranch> BranchesOf(ConstraintKey key)
    {
        if (key.Listed)
        {
            return Grid.Case.Constraints[key.Element].Interface;
        }

        if (key.Contingency is not int contingency || Lost[contingency].Length == 0)
        {
            return [new(key.Element, 1)];
        }

        var lost = Lost[contingency];
        var monitored = Transfers(key.Element, lost);
        var inverse = OutageFactors.Compensation([.. lost.Select(branch => Transfers(branch, lost))]);
        return
        [
            new(key.Element, 1),
            .. lost.Select(
                (branch, k) => new InterfaceBranch(branch, monitored.Select((share, s) => share * inverse[s][k]).Sum())
            ),
        ];
    }

    public ConstraintLabel Describe(ConstraintKey key)
    {
        var marketCase = Grid.Case;
        if (key.Listed)
        {
            var listed = marketCase.Constraints[key.Element];
            return new(listed.Id, listed.Id, listed.Kind)
            {
                Kv = listed.Kv,
                Competitive = listed.Competitive,
                Branches = [.. listed.Interface.Select(term => term.Branch)],
            };
        }

        var branch = marketCase.Branches[key.Element];
        var from = marketCase.Buses[branch.From].Kv;
        var to = marketCase.Buses[branch.To].Kv;
        var contingency = key.Contingency is int index ? Contingencies[index] : null;
        return new(
            branch.Id,
            branch.Name ?? branch.Id,
            contingency is null ? ConstraintKind.Base : ConstraintKind.Contingency
        )
        {
            BranchId = branch.Id,
            ContingencyId = contingency?.Id,
            ContingencyName = contingency is null ? null : contingency.Name ?? NameOf(contingency),
            Kv = from > to || to is null ? from : to,
            Competitive = branch.Competitive,
            Branches = [key.Element],
        };
    }

    private string NameOf(Contingency contingency) =>
        (contingency is { Branches: [var only], Resources: [] } ? Grid.Case.Branches[only].Name : null)
        ?? contingency.Id;

    /// <summary>The MW on a branch per MW sent across the ends of each lost one.</summary>
    private double[] Transfers(int branch, int[] lost)
    {
        var factors = ResponseOf(new(branch, null, 1)).Factors;
        return [.. lost.Select(other => factors[Grid.Topology.From[other]] - factors[Grid.Topology.To[other]])];
    }
}

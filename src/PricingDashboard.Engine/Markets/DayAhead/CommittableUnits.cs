using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// The units that the market starts and stops: the case's own, then the version's defaults if they are switched on.
/// </summary>
internal sealed class CommittableUnits
{
    private readonly Dictionary<int, CommitmentData> byResource;

    public CommittableUnits(Market market)
    {
        var rules = market.Parameters.DayAhead;
        byResource = market.Case.DayAhead.Commitments.ToDictionary(data => data.Resource);
        foreach (var (r, unit) in market.Case.Resources.Index())
        {
            if (rules.DefaultCommitment && IsThermal(unit) && byResource.TryAdd(r, Default(r, unit, rules)))
            {
                DefaultCount++;
            }
        }

        All = [.. byResource.Values.OrderBy(data => data.Resource)];
    }

    public IReadOnlyList<CommitmentData> All { get; }
    public int DefaultCount { get; }

    public CommitmentData? Find(int resource) => byResource.GetValueOrDefault(resource);

    private static CommitmentData Default(int r, Resource unit, DayAheadParameters rules) =>
        new(r)
        {
            StartupCost = rules.DefaultStartupCostPerMw * unit.HslMw,
            MinUpHours = (int)Math.Ceiling(rules.DefaultMinUpHours),
            MinDownHours = (int)Math.Ceiling(rules.DefaultMinDownHours),
        };

    private static bool IsThermal(Resource unit) =>
        !unit.IsLoad()
        && !unit.IsIntermittent()
        && unit.Kind is not (ResourceKinds.Storage or "hydro" or "nuclear")
        && unit.LslMw >= 0
        && unit.HslMw > 0;
}

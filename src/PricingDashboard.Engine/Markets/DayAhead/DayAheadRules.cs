using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.DayAhead;

public static class DayAheadRules
{
    /// <summary>An element of unknown voltage is in the highest class.</summary>
    public static double PenaltyOf(this DayAheadParameters p, ConstraintLabel constraint)
    {
        var (baseCase, contingency) = constraint.Kv switch
        {
            <= 10 => (p.BaseTo10Kv, p.ContingencyTo10Kv),
            <= 20 => (p.BaseTo20Kv, p.ContingencyTo20Kv),
            <= 30 => (p.BaseTo30Kv, p.ContingencyTo30Kv),
            <= 50 => (p.BaseTo50Kv, p.ContingencyTo50Kv),
            <= 100 => (p.BaseTo100Kv, p.ContingencyTo100Kv),
            <= 120 => (p.BaseTo120Kv, p.ContingencyTo120Kv),
            <= 150 => (p.BaseTo150Kv, p.ContingencyTo150Kv),
            _ => (p.BaseAbove150Kv, p.ContingencyAbove150Kv),
        };
        return constraint.Kind switch
        {
            ConstraintKind.Base => baseCase,
            ConstraintKind.Contingency => contingency,
            _ => p.NonThermal,
        };
    }

    public static double PenaltyOf(this DayAheadParameters p, AncillaryService service) =>
        service switch
        {
            AncillaryService.RegUp => p.RegUp,
            AncillaryService.RegDown => p.RegDown,
            AncillaryService.Rrs => p.Rrs,
            AncillaryService.Ecrs => p.Ecrs,
            _ => p.NonSpin,
        };

    /// <summary>
    /// Whether a unit with this status may be started. Those on outage or kept for emergencies may not.
    /// </summary>
    public static bool IsAvailable(this ResourceStatus status) =>
        status.IsOnLine() || status is ResourceStatus.Off or ResourceStatus.OffNs;

    /// <summary>
    /// The version as the day-ahead market applies it, so that whatever reads a market's parameters sees no adder and
    /// these penalties.
    /// </summary>
    internal static MarketParameters InForce(MarketParameters version) =>
        version with
        {
            Ordc = null,
            CoOptimization = null,
            SettlementFloor = null,
            Dispatch = version.Dispatch with { Mitigation = false },
            PowerBalance = new()
            {
                UnderGeneration = [new(null, version.DayAhead.UnderGeneration)],
                OverGenerationPrice = -version.DayAhead.OverGeneration,
            },
        };

    /// <summary>The case's own data, then the version's defaults if they are switched on.</summary>
    internal static CommitmentData[] Committable(MarketCase source, DayAheadParameters p)
    {
        var own = source.DayAhead.Commitments.Select(data => data.Resource).ToHashSet();
        var defaults = source
            .Resources.Index()
            .Where(unit => p.DefaultCommitment && !own.Contains(unit.Index) && IsThermal(unit.Item))
            .Select(unit => new CommitmentData(unit.Index)
            {
                StartupCost = p.DefaultStartupCostPerMw * unit.Item.HslMw,
                MinUpHours = (int)Math.Ceiling(p.DefaultMinUpHours),
                MinDownHours = (int)Math.Ceiling(p.DefaultMinDownHours),
            });
        return [.. source.DayAhead.Commitments.Concat(defaults).OrderBy(data => data.Resource)];
    }

    /// <summary>$ to the market for each MW cleared: a bid's price counts against cost.</summary>
    internal static double Cost(this DayAheadBid bid) =>
        bid.Kind is BidKind.EnergyOffer or BidKind.CrrOffer ? bid.Price : -bid.Price;

    /// <summary>What each MW cleared puts into the grid. Selling a CRR takes its flow off.</summary>
    internal static (int Bus, double Share)[] Injections(this DayAheadBid bid)
    {
        var share = bid.Kind is BidKind.EnergyOffer or BidKind.PtpBid ? 1 : -1;
        return bid.Sink is int sink ? [(bid.Bus, share), (sink, -share)] : [(bid.Bus, share)];
    }

    /// <summary>
    /// The MW that stand against <see cref="Injections"/> before anything clears: a CRR holds its path until it is
    /// sold.
    /// </summary>
    internal static double HeldMw(this DayAheadBid bid) => bid.Kind == BidKind.CrrOffer ? bid.Mw : 0;

    private static bool IsThermal(Resource unit) =>
        !unit.IsLoad()
        && !unit.IsIntermittent()
        && unit.Kind is not (ResourceKinds.Storage or "hydro" or "nuclear")
        && unit.LslMw >= 0
        && unit.HslMw > 0;
}

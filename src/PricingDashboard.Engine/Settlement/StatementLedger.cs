using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Network;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Settlement;

/// <summary>
/// Sums each cause of a difference between what load pays and what resources earn. An LMP is lambda less shift factors
/// times shadow prices, so all injections together are worth lambda times the imbalance, less shadow prices times the
/// flows that they cause. No line is a remainder.
/// </summary>
internal sealed class StatementLedger(Market market)
{
    /// <summary>$: less than this is the solver's rounding.</summary>
    private const double Negligible = 1e-6;

    private readonly bool hasPhaseShifters = market.Case.Branches.Any(branch => branch.ShiftDeg != 0);
    private double averaging;
    private double shortage;
    private double surplus;
    private double negativeLoad;
    private double fixedInjections;
    private double dcLines;
    private double phaseShifters;
    private double vollCap;
    private double energyBids;
    private double pathBids;

    public double CongestionRent { get; private set; }
    public double FloorAmount { get; private set; }

    private string Lambda => market.Design.IsZonal ? "the system MCPE" : "lambda";

    /// <param name="result">The interval.</param>
    /// <param name="hours">How long it is in force.</param>
    /// <param name="lmps">By bus, as settled.</param>
    /// <param name="loads">By bus.</param>
    /// <param name="injectedMw">By resource; negative where it consumes.</param>
    public void AddInterval(IntervalResult result, double hours, double[] lmps, double[] loads, double[] injectedMw)
    {
        var prices = result.Detail.Prices;
        CongestionRent += prices.Constraints.Sum(constraint => constraint.ShadowPrice * constraint.FlowMw) * hours;
        phaseShifters += hasPhaseShifters ? prices.Constraints.Sum(PhaseShiftRent) * hours : 0;
        shortage -= prices.Islands.Sum(island => island.Lambda * island.UnderGenerationMw) * hours;
        surplus += prices.Islands.Sum(island => island.Lambda * island.OverGenerationMw) * hours;

        // The dispatch answers to the prices before the cap, so the other causes are valued at those.
        var isCapped = result.Summary.UncappedSystemLambda is not null;
        var uncapped = isCapped ? market.UncappedLmps(result.Summary.Index, prices) : lmps;
        vollCap += isCapped ? CapPerHour(result, lmps, uncapped, loads, injectedMw) * hours : 0;
        AddBuses(uncapped, loads, hours);
        AddDcLines(result, uncapped, hours);
        AddBids(result.Detail.Commitment?.Bids ?? [], uncapped, loads, hours);
    }

    /// <summary>One resource in one quarter hour.</summary>
    /// <param name="prices">The quarter hour's.</param>
    /// <param name="mw">Its mean injection.</param>
    /// <param name="lmp">Its mean price, or NaN.</param>
    /// <param name="earnedPerHour">The mean of the two's product.</param>
    public void AddResource(QuarterHourPrices prices, double mw, double lmp, double earnedPerHour)
    {
        if (!double.IsNaN(lmp))
        {
            FloorAmount += mw * prices.Hours * Lift(prices, lmp);
            averaging += ((mw * lmp) - earnedPerHour) * prices.Hours;
        }
    }

    /// <summary>One zone in one quarter hour. Its price is weighted by energy, so averaging changes nothing.</summary>
    public void AddLoad(QuarterHourPrices prices, double mw, double lmp) =>
        FloorAmount -= double.IsNaN(lmp) ? 0 : mw * prices.Hours * Lift(prices, lmp);

    public IReadOnlyList<StatementLine> Finish(
        EnergyAccount load,
        EnergyAccount resources,
        MakeWholeLedger makeWhole,
        RepaymentLedger repayment
    ) =>
        [
            new("loadPayment", "Load pays", LoadMeaning(makeWhole, repayment), load.Amount) { IsTotal = true },
            new("congestionRent", "Congestion rent", "Shadow prices times flows.", 0 - CongestionRent),
            new(
                "floor",
                "Settlement floor",
                "What the floor adds to revenue, less what it adds to load's bill.",
                FloorAmount
            ),
            new("adders", "Adders", "Adders on resources' energy, less those on load's.", resources.Adder - load.Adder),
            new("shortage", "Shortage", $"Load that is billed but that nobody generated, at {Lambda}.", shortage),
            new("averaging", "Averaging", "Resources earn 15-minute mean prices, not each interval's own.", averaging),
            .. RareLines()
                .Concat(MakeWholeLines(makeWhole))
                .Append(RepaymentLine(repayment))
                .Where(line => Math.Abs(line.Amount) > Negligible),
            new("energyRevenue", "Resources earn", "Base points at their 15-minute prices.", resources.Amount)
            {
                IsTotal = true,
            },
        ];

    /// <summary>Nothing is settled without a price.</summary>
    public static double Worth(double mw, double price) => double.IsNaN(price) ? 0 : mw * price;

    private static string LoadMeaning(MakeWholeLedger makeWhole, RepaymentLedger repayment)
    {
        var charge =
            makeWhole.Spells.Count > 0 ? ", and its share of make-whole (unverified)"
            : repayment.Payments.Sum() > 0 ? ", and its share of repaid costs (unverified)"
            : "";
        return $"Each zone's energy at its 15-minute price{charge}.";
    }

    private static StatementLine RepaymentLine(RepaymentLedger ledger) =>
        new(
            "repayment",
            "Cost repayment",
            "Paid to generators beside their energy revenue, for costs above the emergency cap.",
            -ledger.Payments.Sum()
        );

    private static StatementLine[] MakeWholeLines(MakeWholeLedger ledger) =>
        [
            new(
                "makeWholeBids",
                "Make-whole charged to bids",
                "The share of energy bids and PTP obligations, by MW (unverified).",
                ledger.BidCharge
            ),
            new(
                "makeWholeUncharged",
                "Make-whole not charged",
                "That of hours in which nobody buys energy.",
                ledger.Uncharged
            ),
            new(
                "makeWhole",
                "Make-whole",
                "Paid to committed units beside their energy revenue, to cover their offered costs.",
                -ledger.Payments.Sum()
            ),
        ];

    private StatementLine[] RareLines() =>
        [
            new("surplus", "Surplus", $"Generation beyond load, at {Lambda}.", surplus),
            new(
                "vollCap",
                "Cap at VOLL",
                "What the cap takes off load's bill, less what it takes off revenue.",
                vollCap
            ),
            new("negativeLoad", "Negative load", "Its energy at its LMP. It is not settled.", negativeLoad),
            new("fixedInjections", "Fixed DC injections", "Their energy at their LMPs.", fixedInjections),
            new("dcLines", "DC lines", "Their flows times the difference in LMP between their ends.", dcLines),
            new(
                "phaseShifters",
                "Phase shifters",
                "The rent on flows that they drive, which nobody pays.",
                phaseShifters
            ),
            new("energyBids", "Energy bids and offers", "What cleared bids pay, less what offers earn.", energyBids),
            new("pathBids", "PTP obligations and CRRs", "Their MW times the sink's LMP less the source's.", pathBids),
        ];

    private double Lift(QuarterHourPrices prices, double lmp) =>
        market.Parameters.SettlementFloor is double least
            ? Math.Max(0, least - SettlementRules.Price(lmp, prices.Adders, null))
            : 0;

    private double PhaseShiftRent(ConstraintResult constraint) =>
        constraint.ShadowPrice * constraint.Key.Direction * market.Model.ResponseOf(constraint.Key).BaseFlowMw;

    private double CapPerHour(
        IntervalResult result,
        double[] lmps,
        double[] uncapped,
        double[] loads,
        double[] injectedMw
    )
    {
        var offLoad = loads.Select((mw, bus) => Worth(Math.Max(0, mw), uncapped[bus] - lmps[bus]));
        var premiums = market.Premiums(result.Summary.Index, result.Detail.Prices);
        double[] before =
        [
            .. market.Case.Resources.Select((unit, r) => uncapped[unit.Bus] + premiums.GetValueOrDefault(r)),
        ];
        var after = market.ResourceLmps(result, lmps);
        return offLoad.Sum() - injectedMw.Select((mw, r) => Worth(mw, before[r] - after[r])).Sum();
    }

    private void AddBuses(double[] lmps, double[] loads, double hours)
    {
        var ties = market.Model.Grid.TieInjections;
        for (var bus = 0; bus < lmps.Length; bus++)
        {
            negativeLoad += Worth(Math.Min(0, loads[bus]), lmps[bus]) * hours;
            fixedInjections -= Worth(ties[bus], lmps[bus]) * hours;
        }
    }

    /// <summary>The end of a line that a priced outage trips has its own price, as a lost unit does.</summary>
    private void AddDcLines(IntervalResult result, double[] lmps, double hours)
    {
        var source = market.Case;
        var premiums = source.DcLines.Count == 0 ? [] : market.Premiums(result.Summary.Index, result.Detail.Prices);
        foreach (var (k, line) in source.DcLines.Index())
        {
            var to = lmps[line.To] + premiums.GetValueOrDefault(source.ToEnd(k));
            var from = lmps[line.From] + premiums.GetValueOrDefault(source.FromEnd(k));
            dcLines -= Worth(result.Detail.DcLineFlowMw[k], to - from) * hours;
        }
    }

    private void AddBids(IReadOnlyList<BidAward> awards, double[] lmps, double[] loads, double hours)
    {
        var places = new BidPlaces(market.Case.DayAhead, loads, bus => !double.IsNaN(lmps[bus]));
        foreach (var award in awards)
        {
            var step = places.Step(award.Bid);
            var bid = step.Bid;
            var paid = -(award.Mw - bid.HeldMw()) * step.Ends().Sum(end => end.Share * lmps[end.Bus]) * hours;
            energyBids += bid.Sink is null ? paid : 0;
            pathBids += bid.Sink is null ? 0 : paid;
        }
    }
}

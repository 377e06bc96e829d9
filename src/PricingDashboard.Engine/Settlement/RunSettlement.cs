using PricingDashboard.Engine.Backcast;
using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Settlement;

/// <summary>
/// Energy and its worth in $: revenue to a resource (negative where it consumes), or a payment by load.
/// </summary>
/// <param name="Mwh">The energy.</param>
/// <param name="AtLmp">At LMPs alone, which no ORDC parameter changes.</param>
/// <param name="Adder">At the adders alone.</param>
/// <param name="Amount">At settlement prices: the two together, the floor, and load's charges.</param>
public readonly record struct EnergyAccount(double Mwh, double AtLmp, double Adder, double Amount)
{
    /// <summary>$/MWh; null without energy.</summary>
    public double? MeanPrice => Math.Abs(Mwh) > 1e-9 ? Amount / Mwh : null;

    public static EnergyAccount operator +(EnergyAccount a, EnergyAccount b) =>
        new(a.Mwh + b.Mwh, a.AtLmp + b.AtLmp, a.Adder + b.Adder, a.Amount + b.Amount);

    public static EnergyAccount Sum(IEnumerable<EnergyAccount> accounts) =>
        accounts.Aggregate(default(EnergyAccount), (sum, next) => sum + next);

    /// <summary>One quarter hour's. Nothing is settled without a price.</summary>
    internal static EnergyAccount Of(double mwh, double lmp, double adder, double? floor) =>
        double.IsNaN(lmp) ? default : new(mwh, mwh * lmp, mwh * adder, mwh * SettlementRules.Price(lmp, adder, floor));
}

/// <summary>
/// The ancillary service imbalance: reserves held, those beyond responsibilities, and amounts in $ of which a negative
/// one is a payment.
/// </summary>
public readonly record struct ImbalanceAccount(
    double RtolcapMwh,
    double RtoffcapMwh,
    double OnLineMwh,
    double OffLineMwh,
    double OnLineAmount,
    double OffLineAmount
)
{
    /// <summary>
    /// In a co-optimized market, where it replaces the other two: the sum of <see cref="ServiceSettlement.Amount"/>.
    /// </summary>
    public double ServiceAmount { get; init; }

    /// <summary>RTASIAMT.</summary>
    public double Amount => OnLineAmount + OffLineAmount + ServiceAmount;

    public static ImbalanceAccount operator +(ImbalanceAccount a, ImbalanceAccount b) =>
        new(
            a.RtolcapMwh + b.RtolcapMwh,
            a.RtoffcapMwh + b.RtoffcapMwh,
            a.OnLineMwh + b.OnLineMwh,
            a.OffLineMwh + b.OffLineMwh,
            a.OnLineAmount + b.OnLineAmount,
            a.OffLineAmount + b.OffLineAmount
        )
        {
            ServiceAmount = a.ServiceAmount + b.ServiceAmount,
        };

    internal static ImbalanceAccount Of(ReservePosition mean, QuarterHourPrices prices)
    {
        var hours = prices.Hours;
        var onLine = (mean.Rtolcap - mean.OnLineOwed) * hours;
        var offLine = (mean.Rtoffcap - mean.OffLineOwed) * hours;
        return new(
            mean.Rtolcap * hours,
            mean.Rtoffcap * hours,
            onLine,
            offLine,
            -onLine * (prices.Rtrsvpor + prices.Rtrdp),
            -offLine * prices.Rtrsvpoff
        );
    }
}

public sealed record ResourceSettlement(Resource Resource, string? Zone, EnergyAccount Energy)
{
    /// <summary>$ of day-ahead make-whole, paid beside its energy.</summary>
    public double MakeWhole { get; init; }

    /// <summary>$ of costs repaid under emergency pricing, likewise.</summary>
    public double Repayment { get; init; }
}

/// <summary>Resources that name no QSE are settled together, under null.</summary>
public sealed record QseSettlement(string? Qse, EnergyAccount Energy, ImbalanceAccount Imbalance)
{
    /// <summary>$ of day-ahead make-whole to its resources.</summary>
    public double MakeWhole { get; init; }

    /// <summary>$ of its resources' costs repaid under emergency pricing.</summary>
    public double Repayment { get; init; }

    /// <summary>$ received for energy and reserves, with make-whole and repayment.</summary>
    public double NetRevenue => Energy.Amount - Imbalance.Amount + MakeWhole + Repayment;
}

/// <summary>Load outside every zone is settled together, under null.</summary>
public sealed record ZoneSettlement(string? Zone, EnergyAccount Load)
{
    /// <summary>$ of day-ahead make-whole that its load's amount includes.</summary>
    public double MakeWholeCharge { get; init; }

    /// <summary>$ of costs repaid under emergency pricing that it includes.</summary>
    public double RepaymentCharge { get; init; }
}

/// <summary>A point's price in each of <see cref="RunSettlement.Quarters"/>; NaN where it has none.</summary>
public sealed record PointSeries(SettlementPoint Point, double[] Prices);

/// <summary>
/// One quarter hour over the whole system. Its load price is weighted by energy, and NaN without load.
/// </summary>
public readonly record struct SettledQuarter(
    DateTimeOffset Start,
    double Hours,
    double Rtrsvpor,
    double Rtrsvpoff,
    double LoadMwh,
    double LoadPrice
);

/// <summary>
/// Who pays and who earns over a run. It holds no prices by bus: <see cref="PointPricer"/> gives those.
/// </summary>
public sealed record RunSettlement
{
    public required IReadOnlyList<SettledQuarter> Quarters { get; init; }

    /// <summary>Load zones, hubs and the hub average.</summary>
    public required IReadOnlyList<PointSeries> Series { get; init; }

    public required IReadOnlyList<ZoneSettlement> Zones { get; init; }
    public required IReadOnlyList<QseSettlement> Qses { get; init; }

    /// <summary>In the case's order.</summary>
    public required IReadOnlyList<ResourceSettlement> Resources { get; init; }

    /// <summary>By QSE and service; empty unless the market co-optimizes them.</summary>
    public IReadOnlyList<ServiceSettlement> Services { get; init; } = [];

    /// <summary>$: shadow price times flow, over every constraint and hour. No adder changes it.</summary>
    public required double CongestionRent { get; init; }

    /// <summary>$ that the floor hands back: what it adds to revenue, less what it adds to load's payment.</summary>
    public double FloorAmount { get; init; }

    /// <summary>The spells of day-ahead commitment that are made whole.</summary>
    public IReadOnlyList<MakeWholeSpell> MakeWholeSpells { get; init; } = [];

    /// <summary>$ paid for them.</summary>
    public double MakeWhole => MakeWholeSpells.Sum(spell => spell.Payment);

    /// <summary>$ of costs repaid under emergency pricing.</summary>
    public double Repayment => Resources.Sum(resource => resource.Repayment);

    /// <summary>From what load pays to what resources earn for energy.</summary>
    public IReadOnlyList<StatementLine> Statement { get; init; } = [];

    public EnergyAccount Load => EnergyAccount.Sum(Zones.Select(zone => zone.Load));
    public EnergyAccount Energy => EnergyAccount.Sum(Resources.Select(resource => resource.Energy));
    public ImbalanceAccount Imbalance => Qses.Aggregate(default(ImbalanceAccount), (sum, qse) => sum + qse.Imbalance);
    public PointSeries? HubAverage => Series.FirstOrDefault(series => series.Point.Kind == PointKind.HubAverage);

    /// <summary>
    /// $/MW over the run, at the hub average or, in a case without hubs, at the price that load pays.
    /// </summary>
    public double PeakerNetMargin(double gasPrice)
    {
        var hub = HubAverage?.Prices;
        return SettlementRules.PeakerNetMargin(
            Quarters.Select((quarter, q) => (quarter.Hours, hub?[q] ?? quarter.LoadPrice)),
            gasPrice
        );
    }
}

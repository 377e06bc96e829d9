using PricingDashboard.Engine.Backcast;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Engine.Analysis.Comparison;

/// <summary>The totals by which whole runs are compared. The price is NaN without load.</summary>
public sealed record Headlines(
    double LoadPrice,
    double LoadPayment,
    double AdderRevenue,
    double CongestionRent,
    double PeakerNetMargin,
    int IntervalsAtCap,
    double ViolatedMwh,
    double ShortMwh,
    double ServicePayment
)
{
    /// <summary>$/MMBtu, until the user gives one.</summary>
    public const double DefaultGasPrice = 3;

    public static Headlines Of(
        RunSettlement settled,
        IReadOnlyList<IntervalSummary> run,
        MarketParameters parameters,
        double gasPrice
    ) =>
        new(
            settled.Load.MeanPrice ?? double.NaN,
            settled.Load.Amount,
            settled.Energy.Adder,
            settled.CongestionRent,
            settled.PeakerNetMargin(gasPrice),
            run.Count(interval =>
                interval.AtCapCount > 0
                || interval.SystemLambda >= LambdaCap(interval, parameters.Under(interval.LoweredCap)) - 0.005
            ),
            run.Sum(interval => interval.ViolationMw * interval.Minutes / 60),
            run.Sum(interval => interval.UnderGenerationMw * interval.Minutes / 60),
            run.Sum(interval => ServicesPerHour(interval) * interval.Minutes / 60)
        );

    // Co-optimization lifts lambda past the offer cap by what energy gives up in services, and caps it at VOLL instead.
    private static double? LambdaCap(IntervalSummary interval, MarketParameters parameters) =>
        interval.UncappedSystemLambda is null ? parameters.OfferCap : parameters.CoOptimization?.Voll;

    private static double ServicesPerHour(IntervalSummary interval) =>
        interval.Services.Sum(service => service.AwardedMw * service.Price)
        + (
            interval.Adders is { } adders
                ? (adders.Rtolcap * interval.AdderTotal()) + (adders.Rtoffcap * adders.Rtoffpa)
                : 0
        );
}

/// <summary>One of the <see cref="Headlines"/>, as pages, links and the API name it.</summary>
public sealed record HeadlineFigure(string Key, string Label, string Unit, string Meaning, Func<Headlines, double> Of)
{
    public static IReadOnlyList<HeadlineFigure> All { get; } =
    [
        new(
            "loadPrice",
            "Load-weighted price",
            "$/MWh",
            "What load pays for each MWh, with the adders and the floor.",
            run => run.LoadPrice
        ),
        new("loadPayment", "Load payment", "$", "What load pays for its energy at 15-minute zone prices.", run =>
            run.LoadPayment
        ),
        new("adderRevenue", "Adder revenue", "$", "The part of resources' energy revenue that the adders pay.", run =>
            run.AdderRevenue
        ),
        new("congestionRent", "Congestion rent", "$", "Shadow price times flow, over every constraint and hour.", run =>
            run.CongestionRent
        ),
        new(
            "peakerNetMargin",
            "Peaker net margin",
            "$/MW",
            "What a peaker of heat rate 10 would earn above its gas.",
            run => run.PeakerNetMargin
        ),
        new(
            "intervalsAtCap",
            "Intervals at a cap",
            "intervals",
            "A shadow price is at its cap, or lambda has reached the offer cap or, under co-optimization, VOLL.",
            run => run.IntervalsAtCap
        ),
        new("violatedMwh", "Violated", "MWh", "Flow above limits, with each element counted once.", run =>
            run.ViolatedMwh
        ),
        new("shortMwh", "Short", "MWh", "Load that SCED left unserved.", run => run.ShortMwh),
        new(
            "servicePayment",
            "Service payment",
            "$",
            "Awards at their MCPCs or, under an ORDC, reserves at their adders. Responsibilities are not subtracted.",
            run => run.ServicePayment
        ),
    ];

    /// <summary>The first where there is no key.</summary>
    /// <exception cref="InputException">There is no such figure.</exception>
    public static HeadlineFigure Get(string? key) =>
        All.FirstOrDefault(figure => string.IsNullOrEmpty(key) || figure.Key == key)
        ?? throw new InputException(
            $"There is no figure '{key}'. Choose from {string.Join(", ", All.Select(figure => figure.Key))}."
        );
}

/// <summary>A market's headlines from a dispatch that may have been priced under another ORDC.</summary>
public sealed class HeadlineTally(Market market)
{
    // The adders come with each summary. Without an ORDC of its own the accumulator skips the reserve imbalance, which
    // no headline needs.
    private readonly SettlementAccumulator settlement = new(
        Market.Create(market.Case, market.Parameters with { Ordc = null }, market.Options, market.Revision)
    );
    private readonly List<IntervalSummary> summaries = [];

    public Market Market => market;

    public void Add(IntervalResult result)
    {
        summaries.Add(market.WithAdders(result.Summary));
        settlement.Add(result with { Summary = summaries[^1] });
    }

    public Headlines Finish(double gasPrice) =>
        Headlines.Of(settlement.Finish(), summaries, market.Parameters, gasPrice);
}

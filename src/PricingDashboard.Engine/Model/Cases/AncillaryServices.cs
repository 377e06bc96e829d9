namespace PricingDashboard.Engine.Cases;

/// <summary>Stored by number: add at the end.</summary>
public enum AncillaryService
{
    RegUp,
    RegDown,
    Rrs,
    Ecrs,
    NonSpin,
}

/// <summary>
/// What a case says about ancillary services, for the markets that buy them. Rows without a time stand at interval -1.
/// </summary>
public sealed record AncillaryServices
{
    public IReadOnlyList<ServicePlanSeries> Plan { get; init; } = [];
    public IReadOnlyList<ServiceOfferSeries> Offers { get; init; } = [];

    /// <summary>If there is any, it replaces all of the version's demand curves.</summary>
    public IReadOnlyList<ServiceDemandSeries> Demand { get; init; } = [];
}

/// <summary>This many MW at this price, in $/MW for an hour.</summary>
public readonly record struct Block(double Mw, double Price);

public readonly record struct ServicePlan(double Mw, double SelfArrangedMw);

public sealed record ServicePlanSeries(AncillaryService Service, Series<ServicePlan> Values);

public sealed record ServiceOfferSeries(int Resource, AncillaryService Service, Series<Block[]> Blocks);

public sealed record ServiceDemandSeries(AncillaryService Service, Series<Block[]> Blocks);

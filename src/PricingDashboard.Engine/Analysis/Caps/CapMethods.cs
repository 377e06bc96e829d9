using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>
/// Max SP = (heat rate × fuel price − cheap offer) / impact. The defaults are those of ERCOT's proposal.
/// </summary>
public sealed record OfferMethod
{
    public double HeatRate { get; init; } = 16;
    public double FuelPrice { get; init; } = 10;
    public double CheapOffer { get; init; } = 18;

    /// <summary>For base-case, generic and cascading constraints.</summary>
    public double BaseImpact { get; init; } = 0.025;

    public double Impact345Kv { get; init; } = 0.03;
    public double Impact138Kv { get; init; } = 0.04;
    public double Impact69Kv { get; init; } = 0.05;

    public double DearOffer => HeatRate * FuelPrice;

    /// <exception cref="InputException">The dear unit is not the dearer one.</exception>
    public TransmissionCaps Caps() =>
        DearOffer > CheapOffer
            ? CapMethods.WholeDollars(Cap(BaseImpact), Cap(Impact345Kv), Cap(Impact138Kv), Cap(Impact69Kv))
            : throw new InputException(
                $"Heat rate × fuel price is {DearOffer:0.##} $/MWh, "
                    + $"which must be above the cheap offer of {CheapOffer:0.##} $/MWh."
            );

    private double Cap(double impact) => CapFormulas.CapNeeded(DearOffer - CheapOffer, impact);
}

/// <summary>
/// SPmax = largest congestion component / efficiency threshold, for every type. The defaults are the business
/// practice's examples.
/// </summary>
public sealed record ComponentMethod(double LargestComponent = 500, double EfficiencyThreshold = 0.1)
{
    public TransmissionCaps Caps()
    {
        var cap = CapFormulas.CapForComponent(LargestComponent, EfficiencyThreshold);
        return CapMethods.WholeDollars(cap, cap, cap, cap);
    }
}

public sealed record CapClass(string Name, double Cap);

public static class CapMethods
{
    public static IReadOnlyList<CapClass> Classes(this TransmissionCaps caps) =>
        [
            new("Base case", caps.BaseCase),
            new("Generic", caps.Generic),
            new("Cascading", caps.Cascading),
            new("345 kV", caps.ContingencyAbove200Kv),
            new("138 kV", caps.Contingency100To200Kv),
            new("69 kV", caps.ContingencyBelow100Kv),
        ];

    /// <summary>Each cap once, named for the classes that share it.</summary>
    public static IReadOnlyList<CapClass> DistinctClasses(this TransmissionCaps caps) =>
        [
            .. caps.Classes()
                .GroupBy(each => each.Cap, each => each.Name)
                .Select(same => new CapClass(string.Join(", ", same), same.Key)),
        ];

    // ERCOT states its caps in whole dollars.
    internal static TransmissionCaps WholeDollars(double baseCase, double kv345, double kv138, double kv69) =>
        new()
        {
            BaseCase = Whole(baseCase),
            Generic = Whole(baseCase),
            Cascading = Whole(baseCase),
            ContingencyAbove200Kv = Whole(kv345),
            Contingency100To200Kv = Whole(kv138),
            ContingencyBelow100Kv = Whole(kv69),
        };

    private static double Whole(double cap) => Math.Round(cap, MidpointRounding.AwayFromZero);
}

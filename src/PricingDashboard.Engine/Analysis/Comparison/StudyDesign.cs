using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Analysis.Comparison;

/// <summary>The sets of parameters under which a study prices one case.</summary>
public abstract class StudyDesign
{
    /// <summary>Tells apart designs with the same variants.</summary>
    public abstract string Name { get; }

    public abstract IReadOnlyList<MarketParameters> Variants { get; }

    /// <summary>How many of the variants need a SCED of their own.</summary>
    public abstract int DispatchCount { get; }
}

public static class SharedDispatch
{
    /// <summary>
    /// Without what follows SCED. Parameters that agree on the rest give the same dispatch while their caps agree.
    /// </summary>
    public static MarketParameters ForDispatch(this MarketParameters parameters) =>
        parameters with
        {
            Ordc = null,
            SettlementFloor = null,
            LowCap = null,
            EmergencyPricing = null,
        };

    /// <summary>The same for one market. A day-ahead hour cannot be priced again alone, so its cap counts.</summary>
    public static MarketParameters ForDispatch(this MarketParameters parameters, RunOptions options) =>
        options.Market == MarketKind.DayAhead
            ? parameters.ForDispatch() with
            {
                LowCap = parameters.LowCap,
            }
            : parameters.ForDispatch();

    /// <summary>The groups that differ and that SCED reads.</summary>
    public static IReadOnlyList<string> Groups(MarketParameters from, MarketParameters to) =>
        ParameterDiff.Groups(from.ForDispatch(), to.ForDispatch());
}

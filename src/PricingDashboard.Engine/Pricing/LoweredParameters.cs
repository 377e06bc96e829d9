using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Pricing;

/// <summary>What the low offer cap and the Emergency Pricing Program do to a version.</summary>
internal static class LoweredParameters
{
    public static MarketParameters Under(this MarketParameters version, LoweredCap? lowered)
    {
        if (lowered is not { Price: var cap })
        {
            return version;
        }

        var parameters = version with
        {
            OfferCap = Math.Min(cap, version.OfferCap ?? cap),
            DayAhead = version.DayAhead with
            {
                OfferCap = version.DayAhead.OfferCap > cap ? cap : version.DayAhead.OfferCap,
            },
            Ordc = version.Ordc is { } ordc ? ordc with { Voll = Math.Min(cap, ordc.Voll) } : null,
            CoOptimization = version.CoOptimization is { } rules
                ? rules with
                {
                    Voll = Math.Min(cap, rules.Voll),
                }
                : null,
        };
        var penalty = ClippedAt(version.PowerBalance.UnderGeneration, TopPenalty(version, parameters, cap));
        return parameters with { PowerBalance = version.PowerBalance with { UnderGeneration = penalty } };
    }

    /// <summary>A co-optimized penalty is VOLL plus the offer cap plus a premium, and falls with them.</summary>
    private static double TopPenalty(MarketParameters version, MarketParameters lowered, double cap)
    {
        if (version.CoOptimization is not { } rules)
        {
            return cap + 1;
        }

        var fall = rules.Voll - lowered.CoOptimization!.Voll + (version.OfferCap - lowered.OfferCap ?? 0);
        return Math.Max(cap + 1, version.PowerBalance.UnderGeneration[^1].Price - fall);
    }

    private static IReadOnlyList<PenaltyStep> ClippedAt(IReadOnlyList<PenaltyStep> steps, double top) =>
        steps[^1].Price <= top ? steps : [.. steps.Where(step => step.Price < top), new(null, top)];
}

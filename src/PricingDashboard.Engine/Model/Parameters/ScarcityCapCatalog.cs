using static PricingDashboard.Engine.Parameters.ParameterCatalog;

namespace PricingDashboard.Engine.Parameters;

/// <summary>The entries of the <see cref="ParameterCatalog"/> that lower the offer cap in a run.</summary>
internal static class ScarcityCapCatalog
{
    private const string Group = ParameterGroups.OfferLimits;

    public static IEnumerable<Parameter> Entries() =>
        [
            new SectionParameter(
                p => p.LowCap,
                "Low offer cap",
                Group,
                () => new LowCapParameters(),
                "Whether the offer caps and VOLL fall for the rest of a year whose peaker net margin passes a "
                    + "threshold. It needs a case with a gas price."
            ),
            new NumberParameter(
                p => p.LowCap!.Threshold,
                "Peaker net margin threshold",
                Group,
                "$/MW",
                0,
                MostPrice,
                "The low cap starts on the second day after the margin passes this."
            ),
            new NumberParameter(
                p => p.LowCap!.Price,
                "Low cap",
                Group,
                "$/MWh",
                1,
                MostPrice,
                "LCAP. No offer cap or VOLL is then above it."
            ),
            new NumberParameter(
                p => p.LowCap!.GasMultiple,
                "Low cap over gas",
                Group,
                "MMBtu/MWh",
                0,
                1000,
                "The low cap is at least this many times the gas price."
            ),
            new SectionParameter(
                p => p.EmergencyPricing,
                "Emergency Pricing Program",
                Group,
                () => new EmergencyPricingParameters(),
                "Whether the offer caps and VOLL fall for a time after a spell of prices at the high cap."
            ),
            new NumberParameter(
                p => p.EmergencyPricing!.Price,
                "Emergency cap",
                Group,
                "$/MWh",
                1,
                MostPrice,
                "ECAP. No offer cap or VOLL is then above it."
            ),
            new NumberParameter(
                p => p.EmergencyPricing!.TriggerHours,
                "Emergency trigger",
                Group,
                "h",
                0.25,
                168,
                "The program starts once lambda plus the adders has been at the high cap for this long."
            ),
            new NumberParameter(
                p => p.EmergencyPricing!.WindowHours,
                "Emergency window",
                Group,
                "h",
                0.25,
                168,
                "The rolling period in which those hours are counted."
            ),
            new NumberParameter(
                p => p.EmergencyPricing!.DurationHours,
                "Emergency duration",
                Group,
                "h",
                1,
                8784,
                "It lasts this long from its start, and from the end of an emergency alert during it."
            ),
            new SwitchParameter(
                p => p.EmergencyPricing!.RepaysCosts,
                "Emergency cost repayment",
                Group,
                "Whether load repays a generator's costs above both the emergency cap and its own price."
            ),
        ];
}

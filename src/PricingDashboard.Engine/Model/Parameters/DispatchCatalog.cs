using static PricingDashboard.Engine.Parameters.ParameterCatalog;

namespace PricingDashboard.Engine.Parameters;

/// <summary>The entries of the <see cref="ParameterCatalog"/> for limits, offers and mitigation.</summary>
internal static class DispatchCatalog
{
    private const string Group = ParameterGroups.DispatchRules;

    public static IEnumerable<Parameter> Entries() =>
        [
            new SwitchParameter(
                p => p.Dispatch.Mitigation,
                "Two-step mitigation",
                Group,
                "Whether offers are capped and floored around reference LMPs from competitive constraints only."
            ),
            new NumberParameter(
                p => p.Dispatch.MitigationMargin,
                "Mitigation margin k",
                Group,
                "",
                0,
                0.01,
                "This fraction of a unit's mitigated cap is added to the reference LMP that caps its offer."
            ),
            new NumberParameter(
                p => p.Dispatch.MitigationShiftFactor,
                "Mitigation test",
                Group,
                "",
                0,
                1,
                "A unit is capped only if it relieves a binding non-competitive constraint by this much for each "
                    + "MW. With none, every unit with a mitigated cap is."
            ),
            new SwitchParameter(
                p => p.Dispatch.FloorsByFuel,
                "Mitigated floors by fuel",
                Group,
                "Whether a unit without a mitigated floor takes that of its fuel."
            ),
            new SwitchParameter(
                p => p.Dispatch.SecureLostSupply,
                "Secure lost supply",
                Group,
                "Whether listed contingencies that lose a unit, or cut off load or generation, are secured. "
                    + "The other on-line units make up the loss in proportion to HSL."
            ),
            new NumberParameter(
                p => p.Dispatch.RegulationRampMinutes,
                "Regulation ramp time",
                Group,
                "min",
                1,
                60,
                "A regulation responsibility holds back its MW divided by these minutes from the ramp rate."
            ),
            new NumberParameter(
                p => p.Dispatch.LeastRampMinutes,
                "Least ramp time",
                Group,
                "min",
                0,
                60,
                "HDL and LDL allow this much ramp, however soon the next run comes."
            ),
            new SwitchParameter(
                p => p.Dispatch.ExtendAtOfferCap,
                "Extend partial curves at the cap",
                Group,
                "Before NPRR662 a curve that ended below HSL went on at the offer cap; since then, at its last price."
            ),
            new NumberParameter(
                p => p.Dispatch.IntermittentProxyPrice,
                "Wind and solar proxy price",
                Group,
                "$/MWh",
                0,
                MostPrice,
                "The price of the last MW of wind or solar without an offer."
            ),
            new NumberParameter(
                p => p.Dispatch.RucProxyPrice,
                "RUC proxy price",
                Group,
                "$/MWh",
                0,
                MostPrice,
                "The price of a unit committed by RUC without an offer."
            ),
            new SwitchParameter(
                p => p.Dispatch.FloorRucOffers,
                "Floor RUC offers",
                Group,
                "Whether the RUC proxy price is also the floor of a RUC unit's own energy and service offers."
            ),
            new NumberParameter(
                p => p.Dispatch.NonSpinOfferFloor,
                "Non-Spin offer floor",
                Group,
                "$/MWh",
                0,
                MostPrice,
                "A generator's on-line Non-Spin is open to SCED at no less than this. With none, it is held back."
            ),
            new SwitchParameter(
                p => p.Dispatch.StorageCurves,
                "Storage curves",
                Group,
                "Whether stores have proxy curves and mitigation of their own, and not a generator's."
            ),
        ];
}

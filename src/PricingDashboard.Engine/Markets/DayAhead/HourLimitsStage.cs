using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// Finds each resource's limits, with every unit that could be started on line. Ramp rates, dispatch limits and
/// real-time responsibilities play no part, so only commitments and stores join the hours.
/// </summary>
internal sealed class HourLimitsStage(Market market, CommittableUnits committable) : IIntervalStage
{
    public IEnumerable<string> Warnings =>
        committable.DefaultCount > 0
            ?
            [
                $"{committable.DefaultCount:N0} units without commitment data "
                    + "were committed on the version's default data.",
            ]
            : [];

    public void Run(IntervalWork work)
    {
        work.Minutes = 60;
        work.Resources = [.. market.Timeline.Resources(work.Interval).Select(Limit)];

        ScedResource Limit(Resource stated, int r)
        {
            var unit = market.Case.OutIfCutOff(WithoutRealTime(stated));
            unit = unit.Status.IsAvailable() && committable.Find(r) is { } data ? Started(unit, data) : unit;
            return ScedResource.Of(unit, work.Minutes, market.Parameters);
        }
    }

    public void Restore(IntervalWork work, IntervalResult stored) => Run(work);

    private static Resource WithoutRealTime(Resource unit) =>
        unit.WithoutResponsibilities() with
        {
            OutputMw = null,
            RampUpMwMin = null,
            RampDownMwMin = null,
            LdlMw = null,
            HdlMw = null,

            // A day ahead, a relay load may sell all of its range.
            MeasuredMw = unit.Kind == ResourceKinds.NonControllableLoad ? null : unit.MeasuredMw,
        };

    private static Resource Started(Resource unit, CommitmentData data)
    {
        // The proxy's floor price below a curve's first point would pay the market to start the unit.
        if (unit.Offer is { Points: [var first, ..] points } && first.Mw > unit.LslMw)
        {
            unit = unit with { Offer = new([first with { Mw = unit.LslMw }, .. points]) };
        }

        var lsl = Math.Min(unit.LslMw, unit.HslMw);
        var minimumEnergy = data.MinEnergyPrice is double price ? (price * lsl) - (unit.Offer?.Area(0, lsl) ?? 0) : 0;
        return unit with { Status = ResourceStatus.On, FixedCost = unit.FixedCost + minimumEnergy };
    }
}

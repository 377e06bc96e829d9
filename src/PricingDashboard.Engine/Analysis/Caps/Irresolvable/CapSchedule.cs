using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>The caps of one triggered constraint, year by year.</summary>
internal sealed class CapSchedule
{
    private readonly Market market;
    private readonly GasIndex? gas;
    private readonly double genericCap;
    private readonly DateOnly? releasedFrom;
    private readonly List<(CapPeriod Opening, ConstraintMargin? Margin)> years = [];

    public CapSchedule(Market market, GasIndex? gas, Violation violation, IrresolvableOptions options)
    {
        this.market = market;
        this.gas = gas;
        genericCap = violation.Constraint.GenericCap;
        var trigger = violation.Constraint.Trigger!;
        var triggerDay = TriggerWatch.DayOf(trigger.Time);
        releasedFrom =
            options.ResolvableOn is { } found && found >= triggerDay
                ? new DateOnly(found.Year, found.Month, 1).AddMonths(1)
                : null;
        OpenYear(triggerDay, CapReason.Trigger, trigger.Interval, violation.Result, options);
        var firsts = market.Timeline.Times.Select(TriggerWatch.DayOf).Index().DistinctBy(each => each.Item.Year);
        foreach (var (interval, day) in firsts.Where(each => each.Item.Year > triggerDay.Year))
        {
            var january = new DateOnly(day.Year, 1, 1);
            if (!(january >= releasedFrom))
            {
                OpenYear(january, CapReason.January, interval, violation.Result, options);
            }
        }
    }

    /// <summary>Each must be given the run before <see cref="Periods"/> is read.</summary>
    public IEnumerable<ConstraintMargin> Margins => years.Select(year => year.Margin).OfType<ConstraintMargin>();

    public IEnumerable<CapPeriod> Periods()
    {
        foreach (var (opening, margin) in years)
        {
            yield return opening with
            {
                NetMargin = margin?.UntilLowered,
            };
            if (margin?.PassedOn?.AddDays(1) is { } next && next < margin.Until)
            {
                var lowCap = LowCapOn(next);
                var cap = Settled(opening.C, (moc, factor) => IrresolvableRules.CapPastThreshold(lowCap, moc, factor));
                yield return new(next, CapReason.NetMargin, cap, opening.C, opening.D) { NetMargin = margin.Total };
            }
        }

        if (releasedFrom is { } released)
        {
            yield return new(released, CapReason.Resolvable, genericCap, null, null);
        }
    }

    // Without C's mitigated cap, a formula still has an answer if every value would give the same one.
    private static double? Settled(KeyUnit? unitC, Func<double, double, double> formula)
    {
        if (unitC is null)
        {
            return null;
        }

        var least = formula(unitC.MitigatedPrice ?? 0, unitC.ShiftFactor);
        var most = formula(unitC.MitigatedPrice ?? double.PositiveInfinity, unitC.ShiftFactor);
        return least == most ? least : null;
    }

    private void OpenYear(
        DateOnly from,
        CapReason reason,
        int interval,
        ConstraintResult constraint,
        IrresolvableOptions options
    )
    {
        var units = KeyUnits.Relieving(market, interval, constraint, options.MitigatedCap);
        var cap = Settled(units.C, (moc, factor) => IrresolvableRules.Cap(genericCap, moc, factor));
        var nextYear = new DateOnly(from.Year + 1, 1, 1);
        var until = releasedFrom < nextYear ? releasedFrom.Value : nextYear;
        var margin =
            gas is null || units.D is null
                ? null
                : new ConstraintMargin(market, gas, constraint.Key, units.D) { From = from, Until = until };
        years.Add((new(from, reason, cap, units.C, units.D), margin));
    }

    private double LowCapOn(DateOnly day)
    {
        var rules = market.Parameters.LowCap ?? new();
        return rules.CapAt(gas?.On(day));
    }
}

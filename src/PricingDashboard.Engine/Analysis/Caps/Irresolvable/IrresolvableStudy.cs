using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Analysis.Caps;

/// <summary>Which of a constraint's caps to try, since a case holds one for all its intervals.</summary>
public enum TriedCap
{
    First,
    Last,
}

/// <summary>The constraints that a run leaves violated, and the caps that Attachment P would give them.</summary>
/// <param name="CanTrigger">Whether the run is long enough for any constraint to meet a trigger.</param>
/// <param name="Constraints">Those that trigger first, then the longest violated.</param>
/// <param name="ReliabilityLimits">Those asked for.</param>
/// <param name="Notes">What could not be worked out, and why.</param>
public sealed record IrresolvableStudy(
    bool CanTrigger,
    IReadOnlyList<ViolatedConstraint> Constraints,
    IReadOnlyList<ReliabilityLimit> ReliabilityLimits,
    IReadOnlyList<string> Notes
)
{
    /// <param name="market">That priced the run.</param>
    /// <param name="intervals">The whole run in order. It is read again where there is a net margin to count.</param>
    /// <param name="options">What the run does not say.</param>
    /// <exception cref="InputException">The run is not of SCED, or an option does not fit it.</exception>
    public static async Task<IrresolvableStudy> OfAsync(
        Market market,
        Func<IAsyncEnumerable<IntervalResult>> intervals,
        IrresolvableOptions options
    )
    {
        if (market.Design.Commits || market.Design.IsZonal)
        {
            throw new InputException(
                $"The rule on irresolvable constraints is for real-time SCED, "
                    + $"and this run is of the {market.Design.Name.ToLowerInvariant()} market."
            );
        }

        var limits = options.ReliabilityLimits.Select(id => ReliabilityLimit.Of(market, id, options)).ToList();
        var scan = new ViolationScan(market, await PlacedOverride.OfAsync(market, intervals, options.Overrides));
        await foreach (var result in intervals())
        {
            scan.Add(result);
        }

        // A limit whose cap comes from its own formula is outside the rule.
        var exempt = options.FrequencyBias is null ? [] : options.ReliabilityLimits;
        var violations = scan.Finish(options.AssumeTriggered);
        violations.RemoveAll(each => each.Constraint.Key.Listed && exempt.Contains(each.Constraint.Label.Id));
        var gas = GasIndex.Of(market);
        var schedules = violations.ConvertAll(each =>
            each.Constraint.Trigger is null ? null : new CapSchedule(market, gas, each, options)
        );
        await CountAsync(market, intervals, [.. schedules.SelectMany(schedule => schedule?.Margins ?? [])]);
        List<ViolatedConstraint> found =
        [
            .. violations.Zip(schedules, (each, schedule) =>
                each.Constraint with
                {
                    Periods = [.. schedule?.Periods() ?? []],
                }
            ),
        ];
        var notes = IrresolvableNotes
            .OfRun(market, scan, found)
            .Concat(found.SelectMany(IrresolvableNotes.Of))
            .Concat(limits.SelectMany(IrresolvableNotes.Of));
        return new(scan.CanTrigger, found, limits, [.. notes.Distinct()]);
    }

    /// <summary>What puts the caps in a case's cap column. Of two for one element, the lower.</summary>
    public IReadOnlyList<CaseChange> Changes(TriedCap tried) =>
        [
            .. Constraints
                .Select(constraint => Change(constraint, tried))
                .Concat(ReliabilityLimits.Select(limit => limit.Change()))
                .OfType<CaseChange>()
                .GroupBy(change => (change.Branch, change.Constraint))
                .Select(element => element.MinBy(change => change.Price)!),
        ];

    private static CaseChange? Change(ViolatedConstraint constraint, TriedCap tried)
    {
        var periods = constraint.Periods.Where(period => period.Reason != CapReason.Resolvable);
        var cap = (tried == TriedCap.First ? periods.FirstOrDefault() : periods.LastOrDefault())?.Cap;
        return cap is null
            ? null
            : new(CaseChangeKind.ShadowPriceCap)
            {
                Branch = constraint.Label.BranchId,
                Constraint = constraint.Key.Listed ? constraint.Label.Id : null,
                Price = cap,
            };
    }

    private static async Task CountAsync(
        Market market,
        Func<IAsyncEnumerable<IntervalResult>> intervals,
        List<ConstraintMargin> margins
    )
    {
        if (margins.Count == 0)
        {
            return;
        }

        await foreach (var result in intervals())
        {
            var prices = new Lazy<double[]>(() =>
                market.ResourceLmps(result, market.Lmps(result.Summary.Index, result.Detail.Prices))
            );
            margins.ForEach(margin => margin.Add(result, prices));
        }

        margins.ForEach(margin => margin.Finish());
    }
}

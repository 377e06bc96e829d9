using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Optimization;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>
/// What the nodal real-time markets share: intervals chained by their ramps, each priced by two-step SCED.
/// </summary>
internal abstract class ScedMarket(MarketCase marketCase, MarketParameters parameters, RunOptions options)
    : Market(marketCase, parameters, options)
{
    public IReadOnlyList<SolverPath> Paths { get; init; } = SolverPaths.FastThenGeneral;

    public override bool IsRampLinked => Timeline.CarriesOutput;

    public override IEnumerable<IntervalResult> PriceChunk(
        int chunk,
        IntervalResult? previous,
        CancellationToken cancellation = default
    )
    {
        ScedResource[]? last = null;
        for (var interval = chunk * ChunkSize; interval < Math.Min(IntervalCount, (chunk + 1) * ChunkSize); interval++)
        {
            last = Prepare(interval, previous, last);
            yield return previous = PriceInterval(interval, last, CapOf, cancellation);
        }
    }

    public override IReadOnlyList<ScedResource> Resources(IntervalResult result, IntervalResult? previous)
    {
        var resources = Prepare(result.Summary.Index, previous, null);
        return result.Detail.Reference is { } reference
            ? Mitigate(resources, UncappedLmps(result.Summary.Index, reference.Prices))
            : resources;
    }

    public override IntervalResult Reprice(
        int interval,
        IntervalResult? previous,
        Func<ConstraintKey, double?> capOf,
        CancellationToken cancellation
    ) => PriceInterval(interval, Prepare(interval, previous, null), key => capOf(key) ?? CapOf(key), cancellation);

    /// <summary>The resources as the interval finds them.</summary>
    protected virtual Resource[] Starting(int interval, IntervalResult? previous) =>
        Timeline.Resources(interval, Timeline.CarriesOutput ? previous?.Detail.BasePointMw : null);

    /// <summary>Adds what the market buys besides energy, for both steps.</summary>
    protected virtual ScedStep Extend(int interval, ScedStep step) => step;

    /// <summary>The result of the last step.</summary>
    protected virtual IntervalResult Report(int interval, ScedStep step, ScedAnswer answer)
    {
        var result = IntervalReport.Of(interval, Timeline.Minutes(interval), step, answer);
        var reserves = ReserveTally.Of(step.Resources, answer.BasePoints, bus =>
            IslandOf(bus) == step.Network.LiveIslands[0]
        );
        if (Case.PrcMw?.PositionAt(interval) is >= 0 and var position)
        {
            reserves = reserves with { PrcMw = Case.PrcMw.Values[position] };
        }

        return result with
        {
            Summary = result.Summary with { Reserves = reserves },
        };
    }

    private IntervalResult PriceInterval(
        int interval,
        ScedResource[] resources,
        Func<ConstraintKey, double> capOf,
        CancellationToken cancellation
    )
    {
        var network = NetworkOf(
            interval,
            resources.Where(unit => unit.Curve is not null).Select(unit => unit.Resource.Bus)
        );
        var step = Extend(
            interval,
            new(Timeline.Times[interval], network, resources, new(Parameters.PowerBalance, capOf))
        );

        // Step one only feeds mitigation, so where no offer can be mitigated it would change nothing.
        ScedAnswer? reference = null;
        if (
            Parameters.Dispatch.Mitigation
            && resources.Any(unit => unit.Curve is not null && Mitigation.AppliesTo(unit.Resource))
        )
        {
            reference = Sced.Solve(
                step with
                {
                    Rules = step.Rules with { CompetitiveOnly = true },
                },
                Paths,
                cancellation
            );
            step = step with { Resources = Mitigate(resources, reference.Lmps) };
        }

        var answer = Sced.Solve(step, Paths, cancellation);
        var result = Report(interval, step, answer);
        return reference is null
            ? result
            : result with
            {
                Detail = result.Detail with { Reference = new(reference.Prices, reference.BasePoints) },
            };
    }

    private double CapOf(ConstraintKey key)
    {
        var label = Describe(key);
        return Case.OwnCap(key) ?? Parameters.TransmissionCaps.For(label.Kind, label.Kv);
    }

    private ScedResource[] Mitigate(ScedResource[] resources, double[] referenceLmps) =>
        [
            .. resources.Select(unit =>
                unit.Proxy is null
                    ? unit
                    : unit with
                    {
                        Curve = Mitigation.Apply(
                            unit.Proxy,
                            unit.Resource,
                            referenceLmps[unit.Resource.Bus],
                            Parameters.Dispatch.MitigationMargin
                        ),
                    }
            ),
        ];

    private ScedResource[] Prepare(int interval, IntervalResult? previous, ScedResource[]? last)
    {
        var resources = Starting(interval, previous);
        var prepared = new ScedResource[resources.Length];
        for (var r = 0; r < prepared.Length; r++)
        {
            var resource = Case.Buses[resources[r].Bus].InService
                ? resources[r]
                : resources[r] with
                {
                    Status = ResourceStatus.Out,
                };
            var isUnchanged = ReferenceEquals(last?[r].Resource, resource) && resource.OutputMw is null;
            prepared[r] =
                isUnchanged && last is not null
                    ? last[r]
                    : ScedResource.Of(resource, Timeline.Minutes(interval), Parameters);
        }

        return prepared;
    }
}

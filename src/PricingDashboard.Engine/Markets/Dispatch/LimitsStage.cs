using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>Finds each resource's dispatch limits and completes its offer curve.</summary>
/// <param name="market">Whose resources.</param>
/// <param name="keepsResponsibilities">
/// False where services are awarded afresh, so that those in the case hold nothing back.
/// </param>
internal sealed class LimitsStage(Market market, bool keepsResponsibilities) : IIntervalStage
{
    /// <summary>Those that no telemetry touches are the same in every interval.</summary>
    private readonly ScedResource?[] constant = new ScedResource?[market.Case.Resources.Count];

    public bool LinksIntervals => market.Timeline.CarriesOutput;

    public void Run(IntervalWork work)
    {
        var resources = market.Timeline.Resources(
            work.Interval,
            LinksIntervals ? work.Previous?.Detail.BasePointMw : null
        );
        var limited = new ScedResource[resources.Length];
        for (var r = 0; r < limited.Length; r++)
        {
            var isConstant = ReferenceEquals(resources[r], market.Case.Resources[r]) && resources[r].OutputMw is null;
            limited[r] = isConstant ? constant[r] ??= Limit(resources[r], work) : Limit(resources[r], work);
        }

        work.Resources = limited;
    }

    public void Restore(IntervalWork work, IntervalResult stored) => Run(work);

    private ScedResource Limit(Resource resource, IntervalWork work) =>
        ScedResource.Of(market.Case.OutIfCutOff(resource), work.Minutes, market.Parameters, keepsResponsibilities);
}

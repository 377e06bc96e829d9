using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Checks;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// Warns where a day-ahead penalty reaches a price at second hand, and names the units that might have avoided it.
/// </summary>
internal sealed class DayAheadPenaltyStage(Market market, CommittableUnits committable) : IMarketStage
{
    private const int MaxNamed = 10;

    /// <summary>Those of the whole run, so that the warning is the same in every hour.</summary>
    private string[] Unstartable => field ??= [.. FindUnstartable()];

    public void Run(IReadOnlyList<IntervalWork> horizon)
    {
        var paysPenalty = horizon.Any(work => PaysPenalty(work.Summary));
        var dearest = paysPenalty ? horizon.Max(work => DearestOffers(work.Hour)) : double.PositiveInfinity;
        foreach (var work in horizon)
        {
            work.Warn(Reached(work, dearest));
            work.Warn(LeftOffLine(work));
        }
    }

    private static bool PaysPenalty(IntervalSummary hour) =>
        hour.UnderGenerationMw + hour.OverGenerationMw > 0 || hour.AtCapCount > 0;

    private static bool IsOffLine(ResourceStatus status) => status.IsAvailable() && !status.IsOnLine();

    /// <summary>What a MW could be worth without a penalty: one service, and the widest spread of energy.</summary>
    private static double DearestOffers(MarketHour hour)
    {
        var energy = hour
            .Step.Resources.SelectMany(unit => unit.Curve?.Points ?? [])
            .Select(point => point.Price)
            .Concat(hour.Bids.Select(step => step.Bid.Price))
            .Append(0)
            .ToList();
        var services = hour
            .ServiceOffers.Select(offer => offer.Blocks[0].Price)
            .Concat(hour.Requirements.Select(need => need.Demand?.PriceAt(0) ?? 0))
            .Append(0);
        return energy.Max() - energy.Min() + services.Max();
    }

    private static IEnumerable<string> Reached(IntervalWork work, double dearest)
    {
        foreach (var (service, need) in work.Summary.Services.Zip(work.Hour.Requirements))
        {
            var most = Math.Min(dearest + OptimalityCheck.Price, need.Penalty - OptimalityCheck.Price);
            if (need.Demand is null && service.Mcpc > most)
            {
                yield return $"A penalty reaches the MCPC of {service.Service.Label()}: its last awarded MW takes "
                    + "capacity or stored energy that power balance or a transmission constraint needs.";
            }
        }

        var isDear = Math.Max(work.Summary.MaxLmp, -work.Summary.MinLmp) > dearest;
        var hasDearStore = work.Hour.Stores.Any(store => Math.Abs(store.Value?.Energy ?? 0) > dearest);
        if (isDear && hasDearStore && !PaysPenalty(work.Summary))
        {
            yield return "A penalty reaches the LMPs of other hours through a store, "
                + "whose energy or space is needed in the hour that pays it.";
        }
    }

    private IEnumerable<string> LeftOffLine(IntervalWork work)
    {
        var summary = work.Summary;
        var isShort =
            summary.UnderGenerationMw > 0
            || summary.AtCapCount > 0
            || summary.Services.Any(service => service.ShortageMw > 0);
        if (isShort && Unstartable.Length > 0)
        {
            var rest = Unstartable.Length > MaxNamed ? $" and {Unstartable.Length - MaxNamed:N0} more" : "";
            yield return "These units cannot be started while their status is OFF or OFFNS, because they have no row "
                + $"in the commitment table: {string.Join(", ", Unstartable.Take(MaxNamed))}{rest}. "
                + "Add one for each, or switch on dayAhead.defaultCommitment.";
        }
    }

    /// <summary>The largest first.</summary>
    private IEnumerable<string> FindUnstartable()
    {
        var source = market.Case;
        var statuses = source
            .Telemetry.Where(series => series.Field == TelemetryField.Status)
            .ToLookup(series => series.Resource, series => series.Values);
        return source
            .Resources.Where((unit, r) => !unit.IsLoad() && committable.Find(r) is null && IsEverOffLine(unit, r))
            .OrderByDescending(unit => unit.HslMw)
            .ThenBy(unit => unit.Id, StringComparer.Ordinal)
            .Select(unit => unit.Id);

        bool IsEverOffLine(Resource unit, int r) =>
            statuses[r].LastOrDefault() is { } series
                ? series.Values.Append(series.At(0, (double)unit.Status)).Any(code => IsOffLine((ResourceStatus)code))
                : IsOffLine(unit.Status);
    }
}

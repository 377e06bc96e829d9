using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>The demand that ERCOT's actions have taken out of a case's load, which the pricing run puts back.</summary>
internal sealed class DeployedDemand(Market market, DeploymentParameters rules)
{
    public (DeploymentCauses Causes, AddedDemand Demand) At(int interval)
    {
        var load =
            RampedIn(SystemFigure.DeployedLoadMw, rules.LoadRampMinutes, interval)
            + RampedIn(SystemFigure.DeployedNonSpinLoadMw, rules.NonSpinLoadRampMinutes, interval);
        var ers = WithRecalled(interval);
        var imports = Math.Min(rules.ImportLimitMw, Stated(SystemFigure.EmergencyImportMw, interval));
        var isShedding = rules.LoadShedAtVoll && Stated(SystemFigure.LoadShedMw, interval) > 0;
        var causes =
            (load > 0 ? DeploymentCauses.LoadResources : 0)
            | (ers > 0 ? DeploymentCauses.Ers : 0)
            | (imports != 0 ? DeploymentCauses.EmergencyTies : 0)
            | (isShedding ? DeploymentCauses.LoadShed : 0);
        var relief = load > 0 ? OfferCurve.Of((0, rules.FirstLoadPrice), (load, rules.LastLoadPrice)) : null;
        return (causes, new(load + ers + imports, relief));
    }

    private double Stated(SystemFigure figure, int interval) => market.Case.SeriesOf(figure)?.At(interval) ?? 0;

    /// <summary>As far as each rise has come by the interval's end.</summary>
    private double RampedIn(SystemFigure figure, double rampMinutes, int interval)
    {
        var end = market.Timeline.Times[interval].AddMinutes(market.Timeline.Minutes(interval));
        var toCome = Changes(figure, interval, end, rampMinutes)
            .Sum(change => Math.Max(0, change.After - change.Before) * change.ShareLeft);
        return Math.Max(0, Stated(figure, interval) - toCome);
    }

    /// <summary>Recalled load that is deployed again counts once.</summary>
    private double WithRecalled(int interval)
    {
        var start = market.Timeline.Times[interval];
        var deployed = Stated(SystemFigure.ErsMw, interval);
        var changes = Changes(SystemFigure.ErsMw, interval, start, 60 * rules.ErsRestoreHours).ToList();
        var recalled = changes.Sum(change => Math.Max(0, change.Before - change.After) * change.ShareLeft);
        return Math.Min(deployed + recalled, changes.Select(change => change.Before).Append(deployed).Max());
    }

    /// <summary>
    /// Those of the last so many minutes. What is in force when a case starts, or after a gap, began long before.
    /// </summary>
    private IEnumerable<Change> Changes(SystemFigure figure, int interval, DateTimeOffset now, double minutes)
    {
        if (market.Case.SeriesOf(figure) is not { } series)
        {
            yield break;
        }

        for (var k = series.PositionAt(interval); k >= 0 && series.Intervals[k] > 0; k--)
        {
            var elapsed = (now - market.Timeline.Times[series.Intervals[k]]).TotalMinutes;
            if (elapsed >= minutes || market.Timeline.FollowsGap(series.Intervals[k]))
            {
                yield break;
            }

            yield return new(k > 0 ? series.Values[k - 1] : 0, series.Values[k], 1 - (elapsed / minutes));
        }
    }

    private readonly record struct Change(double Before, double After, double ShareLeft);
}

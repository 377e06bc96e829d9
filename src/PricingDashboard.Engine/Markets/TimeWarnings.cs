using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Markets;

/// <summary>What a run says of its times. Only the reader of a case knows the rows that they came from.</summary>
internal static class TimeWarnings
{
    private const int MaxGapsNamed = 5;

    public static IEnumerable<string> Of(Market market)
    {
        var timeline = market.Timeline;
        var times = timeline.Times;
        var later = Enumerable.Range(1, times.Count - 1).ToList();
        var gaps = later.FindAll(timeline.FollowsGap);
        if (gaps.Count > 0)
        {
            var named = gaps.Take(MaxGapsNamed)
                .Select(i => $"{CentralTime.Label(market.EndOf(i - 1))} to {CentralTime.Label(times[i])}");
            var others = gaps.Count > MaxGapsNamed ? $", and {gaps.Count - MaxGapsNamed:N0} more" : "";
            yield return $"The run leaves out {(gaps.Count == 1 ? "a gap" : $"{gaps.Count:N0} gaps")} in time: "
                + $"{string.Join(", ", named)}{others}. Nothing is settled in a gap, "
                + "and ramps, commitment and stores start afresh after it.";
        }

        if (!market.Design.Commits && timeline.Steps.LongerThanADay.Any())
        {
            yield return "The run settles intervals longer than a day, the first from "
                + $"{CentralTime.Label(times[timeline.Steps.LongerThanADay.First()])}. "
                + "Check whether the case's dates were written day first.";
        }

        if (market.Design.Commits && later.Exists(i => !timeline.FollowsGap(i) && market.EndOf(i - 1) < times[i]))
        {
            yield return "The case skips some hours. Only those that it has are settled, "
                + "and count toward minimum up and down times.";
        }
    }
}

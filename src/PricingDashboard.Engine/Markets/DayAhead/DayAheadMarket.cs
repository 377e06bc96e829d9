using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>
/// The day-ahead market. Its intervals are hours and its chunks operating days: each is committed, then priced hour by
/// hour.
/// </summary>
internal sealed class DayAheadMarket(MarketCase marketCase, MarketParameters parameters, RunOptions options)
    : Market(
        HourlyCase.Of(marketCase),
        DayAheadRules.InForce(parameters),
        options with
        {
            Time = options.Time is { } time ? HourlyCase.HourOf(time) : null,
        }
    )
{
    /// <summary>Longer than any minimum up or down time.</summary>
    private const int LongAgo = 100_000;

    public override bool IsRampLinked => Committable.Length > 0;

    public override IReadOnlyList<string> Warnings =>
        field ??= [
            .. base.Warnings.Select(warning => warning.Replace("cap above 200 kV", "penalty above 150 kV")),
            .. Notes(),
        ];

    private CommitmentData[] Committable => field ??= DayAheadRules.Committable(Case, Parameters.DayAhead);

    private DateTime[] Dates => field ??= [.. Timeline.Times.Select(start => start.Date).Distinct()];

    private ILookup<DateTimeOffset?, int> BidsByHour =>
        field ??= Enumerable.Range(0, Case.DayAhead.Bids.Count).ToLookup(b => Case.DayAhead.Bids[b].Time);

    public override int ChunkOf(int interval) => Array.BinarySearch(Dates, Timeline.Times[interval].Date);

    public override IEnumerable<IntervalResult> PriceChunk(
        int chunk,
        IntervalResult? previous,
        CancellationToken cancellation = default
    )
    {
        int[] hours = [.. Enumerable.Range(0, IntervalCount).Where(hour => ChunkOf(hour) == chunk)];
        var stated = Timeline.Resources(hours[0]);
        var day = new OperatingDay(
            [
                .. hours.Select(hour =>
                    MarketHour.Of(
                        this,
                        hour,
                        Committable,
                        BidsByHour[null].Concat(BidsByHour[Timeline.Times[hour]]).Order()
                    )
                ),
            ],
            [
                .. Committable.Select(unit =>
                    unit with
                    {
                        InitialHours = previous?.Detail.Commitment?.Hours[unit.Resource]
                            ?? unit.InitialHours
                            ?? (stated[unit.Resource].Status.IsOnLine() ? LongAgo : -LongAgo),
                    }
                ),
            ]
        );
        var (cleared, search) = new SecureCommitment(
            day,
            Parameters.DayAhead,
            step => Progress = $"{Dates[chunk]:yyyy-MM-dd}: {step}",
            cancellation
        ).Find();
        Progress = null;
        return hours.Select((interval, h) => Report(interval, cleared, h, search, cancellation));
    }

    public override IReadOnlyList<ScedResource> Resources(IntervalResult result, IntervalResult? previous) =>
        [
            .. MarketHour
                .Units(this, Timeline.Resources(result.Summary.Index), Committable)
                .Select((unit, r) => result.Detail.Commitment?.Hours[r] < 0 ? MarketHour.Stopped(unit) : unit),
        ];

    private static IntervalResult Report(
        int interval,
        ClearedDay day,
        int h,
        CommitmentSearch search,
        CancellationToken cancellation
    )
    {
        var hour = day.Schedule.Committed[h];
        var first = day.Answers[h];
        var startupCost = day.Schedule.StartupCosts[h];
        var answer = HourClearing.Price(hour, first, cancellation);
        var (summary, detail) = IntervalReport.Of(interval, 60, hour.Step, answer.Energy);
        var awarded = hour
            .ServiceOffers.Zip(answer.AwardMw, (offer, mw) => (Offer: offer, Mw: mw))
            .Where(award => award.Mw > 0)
            .ToList();
        var lmps = answer.Energy.Lmps;
        var bids = hour.Bids.Zip(answer.BidMw, (step, mw) =>
            new BidAward(
                step.Index,
                mw,
                step.Bid.Sink is int sink ? lmps[sink] - lmps[step.Bid.Bus] : lmps[step.Bid.Bus]
            )
        );
        var virtualOffers = hour
            .Bids.Zip(answer.BidMw, (step, mw) => step.Bid.Kind == BidKind.EnergyOffer ? step.Bid.Price * mw : 0)
            .Sum();
        return new(
            summary with
            {
                Cost = summary.Cost + startupCost + virtualOffers + awarded.Sum(award => award.Offer.Price * award.Mw),
                Services =
                [
                    .. hour.Requirements.Select(
                        (need, s) =>
                            new ServiceResult(
                                need.Service,
                                answer.Mcpcs[s],
                                awarded.Where(award => award.Offer.Service == need.Service).Sum(award => award.Mw),
                                first.ShortMw[s]
                            )
                    ),
                ],
            },
            detail with
            {
                Awards =
                [
                    .. awarded
                        .GroupBy(award => (award.Offer.Resource, award.Offer.Service))
                        .Select(same => new ServiceAward(
                            same.Key.Resource,
                            same.Key.Service,
                            same.Sum(award => award.Mw)
                        )),
                ],
                Commitment = new(day.Schedule.Hours[h], [.. bids], startupCost, search),
                Warnings = [.. detail.Warnings, .. Unfinished(hour.Step.Time, search)],
            }
        );
    }

    private static IEnumerable<string> Unfinished(DateTimeOffset time, CommitmentSearch search) =>
        search switch
        {
            { Gap: null } =>
            [
                $"No commitment for {time:yyyy-MM-dd} was "
                    + $"proven{(search.TimedOut ? " within the time limit" : "")}, so it may be far from the cheapest.",
            ],
            { TimedOut: true } =>
            [
                $"The commitment for {time:yyyy-MM-dd} stopped at the time limit, with a gap of {search.Gap:0.00%}.",
            ],
            _ => [],
        };

    private IEnumerable<string> Notes()
    {
        var defaults = Committable.Length - Case.DayAhead.Commitments.Count;
        var times = Timeline.Times;
        if (defaults > 0)
        {
            yield return $"{defaults:N0} units without commitment data were committed on the version's default data.";
        }

        if (
            BidsByHour.Where(hour => hour.Key is { } start && !times.Contains(start)).Sum(hour => hour.Count())
            is > 0
                and var stray
        )
        {
            yield return $"{stray:N0} rows of bids and offers are for hours "
                + "that the case does not have, and were left out.";
        }

        if (Case.Services.Demand.Count > 0)
        {
            yield return "The day-ahead market buys the services in as_plan, "
                + "so the case's demand curves (as_demand) were not used.";
        }

        if (times[^1] - times[0] > TimeSpan.FromHours(times.Count - 1))
        {
            yield return "The case skips some hours. Minimum up and down times count only those that it has.";
        }
    }
}

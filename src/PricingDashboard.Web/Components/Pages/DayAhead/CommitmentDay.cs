using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Formats.Results;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.DayAhead;

/// <summary>One operating day of a day-ahead run, as its page shows it.</summary>
internal sealed class CommitmentDay
{
    private CommitmentDay(RunReader reader, List<IntervalResult> hours)
    {
        var source = reader.Case;
        Hours = hours;
        Summaries = hours.ConvertAll(hour => hour.Summary);
        Rules = reader.Market.Parameters.DayAhead;
        Days = [.. reader.Summaries.DistinctBy(hour => reader.Market.ChunkOf(hour.Index))];
        Units =
        [
            .. source
                .Resources.Index()
                .Where(unit => hours[0].Detail.Commitment!.Hours[unit.Index] != 0)
                .Select(unit => new CommittedUnit(
                    unit.Item,
                    [.. hours.Select(hour => UnitHour.Of(hour.Detail, unit.Index))]
                ))
                // Those that start or stop are what the market decided, so they come first.
                .OrderBy(unit =>
                    unit.HoursOn == 0 ? 2
                    : unit.HoursOn == hours.Count ? 1
                    : 0
                )
                .ThenByDescending(unit => unit.HoursOn),
        ];
        Bids =
        [
            .. from hour in hours
            from award in hour.Detail.Commitment!.Bids
            select new ClearedBid(hour.Summary.Time, new(source, award)),
        ];
        ServiceOnly =
        [
            .. from hour in hours
            from offer in ClearedServiceOffer.Each(source, hour.Summary, hour.Detail)
            select new TimedServiceOffer(hour.Summary.Time, offer),
        ];
        Capacity =
        [
            SeriesLine.Of("Load", Summaries, hour => hour.LoadMw, 0),
            new("HSL on line", [.. hours.Select(hour => Generation(hour.Detail.HdlMw))], Figure.SeriesColor(1)),
            new("LSL on line", [.. hours.Select(hour => Generation(hour.Detail.LdlMw))], Figure.SeriesColor(2)),
        ];
        Prices = [SeriesLine.Of("Lambda", Summaries, hour => hour.SystemLambda, 0)];
        Chart = CommitmentChart.Of(Summaries, Units);

        double Generation(double[] mw) => mw.Where((_, r) => !source.Resources[r].IsLoad()).Sum();
    }

    public IReadOnlyList<IntervalResult> Hours { get; }
    public IReadOnlyList<IntervalSummary> Summaries { get; }
    public DayAheadParameters Rules { get; }
    public CommitmentSearch Search => Hours[0].Detail.Commitment!.Search;

    /// <summary>The first hour of each day that is priced.</summary>
    public IReadOnlyList<IntervalSummary> Days { get; }

    public IReadOnlyList<CommittedUnit> Units { get; }
    public IReadOnlyList<ClearedBid> Bids { get; }
    public IReadOnlyList<TimedServiceOffer> ServiceOnly { get; }
    public IReadOnlyList<SeriesLine> Capacity { get; }
    public IReadOnlyList<SeriesLine> Prices { get; }
    public Figure Chart { get; }

    public static async Task<CommitmentDay> ReadAsync(RunReader reader, int interval)
    {
        var hours = reader.Summaries.Where(hour =>
            reader.Market.ChunkOf(hour.Index) == reader.Market.ChunkOf(interval)
        );
        return new(reader, [.. await Task.WhenAll(hours.Select(hour => reader.IntervalAsync(hour.Index)))]);
    }
}

internal sealed record CommittedUnit(Resource Resource, IReadOnlyList<UnitHour> Hours)
{
    public int HoursOn { get; } = Hours.Count(hour => hour.State > 0);
    public int Starts => Hours.Count(hour => hour.State == 1);
}

/// <summary>The state is as in <see cref="HourCommitment.Hours"/>.</summary>
internal readonly record struct UnitHour(int State, double Mw, double HslMw)
{
    public static UnitHour Of(IntervalDetail detail, int resource) =>
        new(detail.Commitment!.Hours[resource], detail.BasePointMw[resource], detail.HdlMw[resource]);
}

internal sealed record ClearedBid(DateTimeOffset Time, BidStep Step)
{
    public DayAheadBid Bid => Step.Bid;
    public BidAward Award => Step.Award;
    public string Place => Step.Sink is null ? Step.Bus : $"{Step.Bus} → {Step.Sink}";
}

internal sealed record TimedServiceOffer(DateTimeOffset Time, ClearedServiceOffer Cleared);

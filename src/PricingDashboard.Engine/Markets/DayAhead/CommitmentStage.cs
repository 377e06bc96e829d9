using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.DayAhead;

/// <summary>Commits units and blocks and schedules stores over an operating day, and dispatches each hour so.</summary>
internal sealed class CommitmentStage(Market market, CommittableUnits committable) : IMarketStage
{
    /// <summary>Longer than any minimum up or down time.</summary>
    private const int LongAgo = 100_000;

    public bool LinksIntervals => committable.All.Count > 0;

    public void Run(IReadOnlyList<IntervalWork> horizon)
    {
        var first = horizon[0];
        var day = new OperatingDay([.. horizon.Select(work => work.Hour)], UnitsEntering(first));
        var (cleared, search) = new SecureCommitment(day, market.Parameters.DayAhead, first.Solver, Report).Find();
        first.ReportProgress?.Invoke(null);
        foreach (var (h, work) in horizon.Index())
        {
            work.Hour = cleared.Schedule.Committed[h];
            work.Resources = work.Hour.Step.Resources;
            work.Commitment = new(
                cleared.Answers[h],
                cleared.Schedule.Hours[h],
                cleared.Schedule.StartupCosts[h],
                search
            );
        }

        void Report(string step) => first.ReportProgress?.Invoke($"{first.Time:yyyy-MM-dd}: {step}");
    }

    public void Restore(IntervalWork work, IntervalResult stored) =>
        work.Resources = [
            .. work.Resources.Select((unit, r) => stored.Detail.Commitment?.Hours[r] < 0 ? unit.Stopped() : unit),
        ];

    /// <summary>Each as yesterday left it; on the first day, as its data or its status says.</summary>
    private List<CommitmentData> UnitsEntering(IntervalWork first)
    {
        var stated = market.Timeline.Resources(first.Interval);
        return [.. committable.All.Select(unit => unit with { InitialHours = InitialHours(unit) })];

        int InitialHours(CommitmentData unit) =>
            first.Previous?.Detail.Commitment?.Hours[unit.Resource]
            ?? unit.InitialHours
            ?? (stated[unit.Resource].Status.IsOnLine() ? LongAgo : -LongAgo);
    }
}

/// <summary>One hour of a commitment, with its dispatch before any requirement is cut.</summary>
internal sealed record CommittedHour(HourAnswer Dispatch, int[] Hours, double StartupCost, CommitmentSearch Search)
{
    /// <summary>The hour with each fixed requirement cut to what was awarded. A demand curve stays whole.</summary>
    public MarketHour Cut(MarketHour hour) =>
        hour with
        {
            Requirements = [.. hour.Requirements.Zip(Dispatch.ShortMw, Cut)],
        };

    private static Requirement Cut(Requirement need, double shortMw) =>
        need.Demand is null ? need with { Mw = Tolerances.Snap(need.Mw - shortMw) } : need;
}

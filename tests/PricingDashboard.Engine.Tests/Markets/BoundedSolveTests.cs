using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Solvers;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Markets;

/// <summary>The two-bus case takes two rounds: one with power balance alone, and one with its line.</summary>
public sealed class BoundedSolveTests
{
    private readonly StoppedClock clock = new();
    private readonly List<string?> progress = [];

    [Fact]
    public void A_quick_solve_reports_nothing()
    {
        Solve(SolverPath.ActiveSet, () => { }, default);

        Assert.Empty(progress);
    }

    [Fact]
    public void A_long_solve_reports_its_rounds_and_then_that_it_is_over()
    {
        Solve(SolverPath.ActiveSet, () => clock.Advance(TimeSpan.FromSeconds(2)), default);

        Assert.Equal(3, progress.Count);
        Assert.Contains("round 2 of contingency analysis, with 2 rows", progress[1]);
        Assert.Null(progress[2]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void At_the_time_limit_either_solver_stops_and_says_what_to_try(int path)
    {
        var error = Assert.Throws<PricingException>(() =>
            Solve(SolverPath.FastThenGeneral[path], () => clock.Advance(ProvenSolver.TimeLimit), default)
        );

        Assert.Contains("stopped after 10 minutes, in round 1", error.Message);
        Assert.Contains("Try listed contingencies", error.Message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_cancelled_solve_is_not_a_failure(int path)
    {
        using var source = new CancellationTokenSource();

        Assert.Throws<OperationCanceledException>(() =>
            Solve(SolverPath.FastThenGeneral[path], source.Cancel, source.Token)
        );
    }

    [Fact]
    public void The_schedule_of_a_days_stores_has_the_same_limit()
    {
        var source = OneBus(50, Stores.Store(10, 0, 5, 10), Unit("G", 0, 100, 20));
        var market = Market.Create(source, Ordc2015, new() { Market = MarketKind.DayAhead });
        var work = new IntervalWork(market, 0, null, new([new("watched", Open)], default) { Clock = clock });

        var error = Assert.Throws<PricingException>(() =>
            Array.ForEach(MarketStages.Of(market), stage => stage.Run([work]))
        );

        Assert.Contains("stopped after 10 minutes", error.Message);
        Assert.Contains("fewer stores", error.Message);

        ICurveSolver Open(CurveProgram program)
        {
            clock.Advance($"{program}".Contains("store_balance") ? ProvenSolver.TimeLimit : TimeSpan.Zero);
            return SolverPath.ActiveSet.Open(program);
        }
    }

    private void Solve(SolverPath path, Action onOpening, CancellationToken cancellation)
    {
        var market = Market.Create(TwoBus, Ordc2015);
        var work = new IntervalWork(market, 0, null, new(SolverPath.FastThenGeneral, default));
        Array.ForEach(MarketStages.Of(market), stage => stage.Run([work]));
        var solver = new ProvenSolver([new("watched", Open)], cancellation)
        {
            Clock = clock,
            ReportProgress = progress.Add,
        };
        solver.Solve(work.Step);

        ICurveSolver Open(CurveProgram program)
        {
            onOpening();
            return path.Open(program);
        }
    }

    private sealed class StoppedClock : TimeProvider
    {
        private TimeSpan now;
        private Action? ring;

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => now.Ticks;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            ring = () =>
            {
                if (now >= dueTime)
                {
                    callback(state);
                }
            };
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
        }

        public void Advance(TimeSpan time)
        {
            now += time;
            ring?.Invoke();
        }
    }
}

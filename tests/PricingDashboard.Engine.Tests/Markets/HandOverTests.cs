using System.Diagnostics.Metrics;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Solvers;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Markets;

/// <summary>The first solver is spoilt, and the two-bus case must still get its prices from GLOP.</summary>
public sealed class HandOverTests : IDisposable
{
    // The counter is the whole process's, so each test counts hand-overs to a name of its own.
    private readonly SolverPath glop = SolverPath.Glop with { Name = Guid.NewGuid().ToString() };
    private readonly MeterListener listener = new();
    private readonly List<string?> causes = [];

    public HandOverTests()
    {
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument is { Name: ProvenSolver.HandOversName, Meter.Name: Stage.MeterName })
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>(
            (_, count, tags, _) =>
            {
                if (glop.Name.Equals(tags[0].Value))
                {
                    causes.AddRange(Enumerable.Repeat(tags[1].Value as string, (int)count));
                }
            }
        );
        listener.Start();
    }

    private static SolverPath Unfinished => Spoilt(_ => null);
    private static SolverPath Wrong =>
        Spoilt(right => right with { Duals = [.. right.Duals.Select(dual => 2 * dual)] });

    [Fact]
    public void The_usual_order_is_the_active_set_and_then_glop()
    {
        var market = Assert.IsType<StagedMarket>(Market.Create(TwoBus, Ordc2015));

        Assert.Equal([typeof(ActiveSetSolver), typeof(GlopSolver)], market.Paths.Select(SolverOf));

        static Type SolverOf(SolverPath path)
        {
            using var solver = path.Open(new());
            return solver.GetType();
        }
    }

    [Fact]
    public void A_proven_answer_is_not_handed_over()
    {
        AssertNear([10, 30], Price(MarketKind.RealTime, SolverPath.ActiveSet, glop).Lmps);
        Assert.Empty(causes);
    }

    [Fact]
    public void A_commitments_first_estimate_may_run_a_unit_below_its_lsl()
    {
        var source = OneBus(50, Unit("CHEAP", 0, 100, 10), Unit("DEAR", 0, 100, 30) with { LslMw = 40 }) with
        {
            DayAhead = new() { Commitments = [new(1)] },
        };
        var market = new StagedMarket(source, Ordc2015, new() { Market = MarketKind.DayAhead })
        {
            Paths = [SolverPath.ActiveSet, glop],
        };

        AssertNear([50, 0], market.Price().Single().Detail.BasePointMw);
        Assert.Empty(causes);
    }

    [Theory]
    [InlineData(MarketKind.RealTime, "unfinished")]
    [InlineData(MarketKind.RealTime, "check")]
    [InlineData(MarketKind.DayAhead, "unfinished")]
    [InlineData(MarketKind.DayAhead, "check")]
    public void Glop_takes_over_and_is_counted(MarketKind market, string cause)
    {
        var priced = Price(market, cause == "check" ? Wrong : Unfinished, glop);

        AssertNear([60, 40, 10, 30], [.. priced.BasePoints, .. priced.Lmps]);
        Assert.Equal([cause], causes);
    }

    [Fact]
    public void An_answer_that_fails_on_every_path_is_never_returned()
    {
        var error = Assert.Throws<PricingException>(() => Price(MarketKind.RealTime, Unfinished, Wrong));

        Assert.Contains("2016-08-11 16:00", error.Message);
        Assert.Contains("G1 would leave", error.Message);
    }

    public void Dispose() => listener.Dispose();

    private static Priced Price(MarketKind kind, params SolverPath[] paths)
    {
        var market = new StagedMarket(TwoBus, Ordc2015, new() { Market = kind }) { Paths = paths };
        return new(market, market.Price().Single());
    }

    private static SolverPath Spoilt(Func<Solution, Solution?> spoil) =>
        new("spoilt", program => new SpoiltSolver(new(program), spoil));

    private sealed class SpoiltSolver(ActiveSetSolver solver, Func<Solution, Solution?> spoil) : ICurveSolver
    {
        public Solution? Solve(CancellationToken cancellation) => spoil(solver.Solve(cancellation)!);

        public void Dispose() => solver.Dispose();
    }
}

using PricingDashboard.Engine.Markets;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>The solve that sets base points and LMPs.</summary>
internal sealed class DispatchStage : IIntervalStage
{
    public void Run(IntervalWork work)
    {
        var step = work.Step;
        work.Answer = work.Solver.Solve(step);
        work.Summary = IntervalReport.Summary(work.Interval, work.Minutes, step, work.Answer);
        work.Detail = IntervalReport.Detail(step, work.Answer) with { Reference = work.Reference };
    }
}

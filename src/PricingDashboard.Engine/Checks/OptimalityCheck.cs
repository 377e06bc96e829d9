using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;

namespace PricingDashboard.Engine.Checks;

/// <summary>
/// Proves an answer from the interval's inputs, sharing no code with the model builder or the solvers. The problem is
/// convex, so an answer that meets these conditions is optimal, whichever path found it. Every comparison is written so
/// that NaN fails it.
/// </summary>
internal static class OptimalityCheck
{
    public const double Mw = 1e-3;
    public const double Price = 1e-3;

    public static List<string> Faults(ScedStep step, ScedAnswer answer)
    {
        var faults = new List<string>();
        var injections = new double[answer.Lmps.Length];
        var services = step.Services is null
            ? null
            : new ServiceCheck(step.Services, answer.Services!, step.Resources, faults);
        services?.CheckDemand();
        foreach (var (r, unit) in step.Resources.Index())
        {
            injections[unit.Resource.Bus] += unit.Sign * answer.BasePoints[r];
            var forgone = services?.CheckResource(r, answer.BasePoints[r]) ?? 0;
            CheckResource(unit, answer.BasePoints[r], OwnPrice(answer, r, unit.Resource.Bus) - forgone, faults);
        }

        AddedDemandCheck.Run(step, answer, injections, faults);
        new NetworkCheck(step, answer, injections, faults).Run();
        return faults;
    }

    /// <summary>Of a resource, or of another feeder, at its bus.</summary>
    public static double OwnPrice(ScedAnswer answer, int feeder, int bus) =>
        answer.Lmps[bus] + answer.Premiums.GetValueOrDefault(feeder);

    /// <summary>Within its limits, and with nothing to gain at this price by moving either way.</summary>
    public static void CheckResource(ScedResource unit, double basePoint, double price, List<string> faults)
    {
        var ldl = unit.Limits.Ldl;
        var hdl = unit.Limits.Hdl;
        if (!(basePoint >= ldl - Mw && basePoint <= hdl + Mw))
        {
            faults.Add($"{unit.Resource.Id} is at {basePoint} MW, outside {ldl} to {hdl}");
        }
        else if (unit.Curve is { } curve)
        {
            var gainsNothingBelow =
                basePoint - Mw <= ldl || unit.Sign * (price - curve.PriceBelow(basePoint - Mw)) >= -Price;
            var gainsNothingAbove =
                basePoint + Mw >= hdl || unit.Sign * (price - curve.PriceAbove(basePoint + Mw)) <= Price;
            if (!gainsNothingBelow || !gainsNothingAbove)
            {
                faults.Add($"{unit.Resource.Id} would leave {basePoint} MW at a price of {price}");
            }
        }
    }
}

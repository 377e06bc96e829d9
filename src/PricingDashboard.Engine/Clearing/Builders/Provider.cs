using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Dispatch;

namespace PricingDashboard.Engine.Clearing;

/// <summary>A resource that offers services in one interval.</summary>
/// <param name="Resource">A position in the case's resources.</param>
/// <param name="Unit">Its limits.</param>
/// <param name="Columns">Its energy.</param>
/// <param name="Offers">Positions in the interval's service offers.</param>
internal sealed record Provider(int Resource, ScedResource Unit, UnitColumns Columns, int[] Offers)
{
    public InjectionRange Range { get; } = InjectionRange.Of(Unit);
}

/// <summary>
/// A resource's range, and within it what it can ramp to, in MW into the grid: a load is a generator with negative
/// output.
/// </summary>
internal readonly record struct InjectionRange(double Bottom, double Low, double High, double Top)
{
    public static InjectionRange Of(ScedResource unit)
    {
        var limits = unit.Limits;
        var isFree = unit.Resource.Status.IsFollowingSced();
        var lsl = isFree ? Math.Min(limits.Lasl, limits.Ldl) : limits.Ldl;
        var hsl = isFree ? Math.Max(limits.Hasl, limits.Hdl) : limits.Hdl;
        return unit.Sign > 0 ? new(lsl, limits.Ldl, limits.Hdl, hsl) : new(-hsl, -limits.Hdl, -limits.Ldl, -lsl);
    }
}

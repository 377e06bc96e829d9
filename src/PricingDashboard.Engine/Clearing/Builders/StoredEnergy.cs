using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// A store's energy in MWh. All of the round trip's loss falls on charging, so what it holds is what it can deliver.
/// </summary>
/// <param name="HeldMwh">When the interval starts.</param>
/// <param name="MinMwh">It does not discharge below this.</param>
/// <param name="MaxMwh">Infinite where the case sets no limit.</param>
/// <param name="Efficiency">The share of what it takes from the grid that it keeps.</param>
internal sealed record StoredEnergy(double HeldMwh, double MinMwh, double MaxMwh, double Efficiency)
{
    /// <summary>What it can put into the grid.</summary>
    public double ChargeMwh => Math.Max(0, HeldMwh - MinMwh);

    /// <summary>What it can take from the grid.</summary>
    public double SpaceMwh => Math.Max(0, MaxMwh - HeldMwh) / Efficiency;

    /// <summary>Null where the case does not give the resource's energy.</summary>
    public static StoredEnergy? Of(Resource resource) =>
        resource.StateOfChargeMwh is double held && !resource.IsLoad()
            ? new(
                Math.Max(0, held),
                resource.MinStateOfChargeMwh ?? 0,
                resource.MaxStateOfChargeMwh ?? double.PositiveInfinity,
                resource.Efficiency ?? 1
            )
            : null;

    /// <summary>What it holds after this much has gone into the grid, or if negative come from it.</summary>
    public double After(double mwh) => Math.Max(0, HeldMwh - (mwh > 0 ? mwh : Efficiency * mwh));
}

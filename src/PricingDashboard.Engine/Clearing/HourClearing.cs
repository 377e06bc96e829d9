using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// The model of one day-ahead hour with its commitment and blocks fixed: energy, bids and required services.
/// </summary>
internal static class HourClearing
{
    /// <summary>Null where the path could not finish.</summary>
    public static HourAnswer? Clear(MarketHour hour, SolverPath path, CancellationToken cancellation)
    {
        var clearing = new NetworkClearing(hour.Step);
        var bids = hour.Bids.Select(clearing.Energy.AddBid).ToList();
        var services = new ServiceBuilder(clearing.Program, hour.Step.Resources, hour.ServiceOffers)
        {
            SumsOutputFirst = true,
        };
        var standing = Enumerable.Range(0, hour.ServiceOffers.Count).Where(k => services.Stands(hour.ServiceOffers[k]));
        services.AddAwards();
        services.AddRooms(standing, r => clearing.Units[r]);
        var requirements = hour.Requirements.Select(services.AddRequirement).ToList();
        if (clearing.Clear(path, cancellation) is not { } solution)
        {
            return null;
        }

        return new(clearing.Read(solution))
        {
            BidMw =
            [
                .. bids.Select((column, b) => hour.Bids[b].FixedMw ?? Tolerances.Snap(solution.Values[column!.Value])),
            ],
            AwardMw = Array.ConvertAll(services.ReadAwards(solution), Tolerances.Snap),
            ShortMw = [.. requirements.Select(need => Tolerances.Snap(solution.Values[need.Shortage]))],
            Mcpcs = [.. requirements.Select(need => Math.Max(0, -solution.Duals[need.Row]))],
            LimitPrices = services.ReadLimitPrices(solution),
        };
    }
}

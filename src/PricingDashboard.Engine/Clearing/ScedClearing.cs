using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// The model of one step of SCED: energy and, where the market co-optimizes them, services on demand curves.
/// </summary>
internal static class ScedClearing
{
    /// <summary>Null where the path could not finish.</summary>
    public static ScedAnswer? Clear(ScedStep step, SolverPath path, CancellationToken cancellation)
    {
        var clearing = new NetworkClearing(step);
        var readServices = step.Services is { } services ? AddServices(clearing, step.Resources, services) : null;
        return clearing.Clear(path, cancellation) is { } solution
            ? clearing.Read(solution) with
            {
                Services = readServices?.Invoke(solution),
            }
            : null;
    }

    /// <summary>Returns what reads them from a solution.</summary>
    private static Func<Solution, ServiceAnswer> AddServices(
        NetworkClearing clearing,
        IReadOnlyList<ScedResource> resources,
        ServiceStep step
    )
    {
        var services = new ServiceBuilder(clearing.Program, resources, step.Offers);
        var storedEnergy = new StoredEnergyBuilder(services, step.Rules, step.Hours);
        services.AddAwards();
        var demands = step.Demands.Select(services.AddDemand).ToList();
        var loadShares = step
            .Demands.Select(demand => services.AddLoadShare(demand.Service, demand.RequiredMw, step.Rules))
            .ToList();
        var fastFrequency = services.AddFastFrequency(step.Rules.FastFrequencyMw);
        foreach (var own in Enumerable.Range(0, step.Offers.Count).GroupBy(k => step.Offers[k].Resource))
        {
            var provider = new Provider(own.Key, resources[own.Key], clearing.Units[own.Key], [.. own]);
            storedEnergy.Add(provider);
            services.AddRoom(provider, CapabilityLimit.Headroom);
            services.AddRoom(provider, CapabilityLimit.Footroom);
            services.AddRamps(provider, step.Rules.RegulationRampShare);
        }

        return solution =>
            new(
                services.ReadAwards(solution),
                [.. demands.Select(row => row is int demand ? solution.Duals[demand] : 0)],
                [.. loadShares.Select(row => row is int share ? -solution.Duals[share] : 0)],
                services.ReadLimitPrices(solution)
            )
            {
                FastFrequencyPrice = fastFrequency is int limit ? -solution.Duals[limit] : 0,
            };
    }
}

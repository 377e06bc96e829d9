using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// The model of one day-ahead hour with its commitment, blocks and stores fixed: energy, bids and required services.
/// </summary>
internal static class HourClearing
{
    /// <summary>Null where the path could not finish.</summary>
    public static HourAnswer? Clear(MarketHour hour, SolverPath path, CancellationToken cancellation)
    {
        var clearing = new NetworkClearing(hour.Step);
        var bids = hour.Bids.Select(clearing.Energy.AddBid).ToList();
        var services = new ServiceBuilder(clearing.Program, hour.Step.Resources, hour.ServiceOffers);
        var standing = Enumerable.Range(0, hour.ServiceOffers.Count).Where(k => services.Stands(hour.ServiceOffers[k]));
        services.AddAwards();
        services.AddRooms(standing, r => clearing.Units[r]);
        var requirements = hour.Requirements.Select(need => services.AddRequirement(need)).ToList();
        var providers = services.AddProviderLimits(hour);

        // Stores are free while prices are found. The schedule is one of the dispatches that those prices support.
        var priced = hour.ValuesStores ? clearing.Clear(path, cancellation) : null;
        HoldToSchedule(hour, clearing, services);
        if ((hour.ValuesStores && priced is null) || clearing.Clear(path, cancellation) is not { } solution)
        {
            return null;
        }

        if (priced is not null)
        {
            solution = solution with
            {
                Duals = [.. priced.Duals, .. new double[solution.Duals.Length - priced.Duals.Length]],
            };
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
            ServiceOnlyMw = [.. requirements.Select(need => Array.ConvertAll(need.ServiceOnly, ValueOf))],
            LimitPrices = services.ReadLimitPrices(solution),
            LoadLimitPrices = Array.ConvertAll(providers.LoadShares, PriceOf),
            FastFrequencyPrice = PriceOf(providers.FastFrequency),
        };

        double ValueOf(int column) => Tolerances.Snap(solution.Values[column]);

        double PriceOf(int? row) => row is int limit ? -solution.Duals[limit] : 0;
    }

    private static void HoldToSchedule(MarketHour hour, NetworkClearing clearing, ServiceBuilder services)
    {
        var columns = clearing.Program.Columns;
        foreach (var store in hour.Stores)
        {
            if (clearing.Units[store.Resource].Output is int output)
            {
                Hold(output, store.Mw);
            }

            foreach (var (k, _) in hour.ServiceOffers.Index().Where(offer => offer.Item.Resource == store.Resource))
            {
                Hold(services.AwardOf(k), store.AwardMw.GetValueOrDefault(k));
            }
        }

        void Hold(int j, double mw) => columns[j] = new([new(Math.Clamp(mw, columns[j].Low, columns[j].High), 0)]);
    }
}

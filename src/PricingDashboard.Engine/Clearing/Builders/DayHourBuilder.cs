using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// One hour of a programme that spans a day. Its methods are called in the order in which they stand.
/// </summary>
internal sealed class DayHourBuilder
{
    /// <summary>$/MWh discharged: too little to outweigh any offer, so a store cycles only for a gain.</summary>
    public const double Wear = 1e-4;

    private readonly IProgram program;
    private readonly MarketHour hour;
    private readonly Injections injections;
    private readonly List<UnitColumns> units = [];

    public DayHourBuilder(IProgram program, MarketHour hour)
    {
        this.program = program;
        this.hour = hour;
        injections = new(hour.Step.Network);
        Energy = new(program, injections);
        Services = new(program, hour.Step.Resources, hour.ServiceOffers);
        OffersOf = Enumerable.Range(0, hour.ServiceOffers.Count).ToLookup(k => hour.ServiceOffers[k].Resource);
    }

    public EnergyBuilder Energy { get; }
    public ServiceBuilder Services { get; }

    /// <summary>Set by <see cref="AddDemand"/>. It starts with no limit.</summary>
    public TransmissionBuilder Transmission { get; private set; } = null!;

    /// <summary>By resource, positions in the hour's service offers.</summary>
    public ILookup<int, int> OffersOf { get; }

    public List<StoreHour> Stores { get; } = [];

    /// <param name="addUnit">Adds the energy of a resource, whose position it is also given.</param>
    public void AddResources(Func<ScedResource, int, UnitColumns> addUnit)
    {
        Services.AddAwards();
        foreach (var (r, unit) in hour.Step.Resources.Index())
        {
            units.Add(addUnit(unit, r));
            Services.AddRooms(OffersOf[r], _ => units[r]);
        }
    }

    /// <param name="before">The hour before; null for the first.</param>
    /// <param name="directionOf">By resource; null in a commitment, which chooses.</param>
    /// <param name="wear">$ for each MWh discharged.</param>
    public void AddStores(DayHourBuilder? before, Func<int, StoreDirection?> directionOf, double wear)
    {
        var storedEnergy = new StoredEnergyBuilder(Services, hour.Durations, hours: 1);
        foreach (var (r, unit) in hour.Step.Resources.Index())
        {
            if (StoredEnergy.Of(unit.Resource) is not null)
            {
                var provider = new Provider(r, unit, units[r], [.. OffersOf[r]]);
                Stores.Add(storedEnergy.AddHour(program, provider, before?.Stores[Stores.Count], directionOf(r), wear));
            }
        }
    }

    /// <param name="allowedError">The $ that joining the blocks of all demand curves may add to cost.</param>
    public void AddRequirements(double allowedError)
    {
        foreach (var need in hour.Requirements)
        {
            Services.AddRequirement(need, allowedError / hour.Requirements.Count);
        }

        Services.AddProviderLimits(hour);
    }

    /// <summary>The DC lines and power balance, after every bid.</summary>
    /// <param name="makeUpOf">In a commitment, what makes up lost supply from the units that it has on line.</param>
    public void AddDemand(Func<Injections, CommittedMakeUp?>? makeUpOf = null)
    {
        var network = hour.Step.Network;
        var losses = new SupplyLossBuilder(hour.Step, [.. units], DcLineBuilder.Add(program, network, injections))
        {
            Committed = makeUpOf?.Invoke(injections),
        };
        new BalanceBuilder(program, network, injections).Add(hour.Step.Rules.PowerBalance);
        Transmission = new(program, network, injections, hour.Step.Rules, losses);
    }
}

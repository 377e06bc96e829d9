using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// The model of a committed day, whose hours only its stores join. Unlike the commitment's, its offers are exact.
/// </summary>
/// <param name="hours">Each with a feasible schedule, which decides what is not convex.</param>
/// <param name="limits">By hour, the transmission limits to start with. It adds those that it meets.</param>
/// <param name="paths">Tried in turn.</param>
/// <param name="cancellation">Heeded between solves.</param>
internal sealed class StoreClearing(
    IReadOnlyList<MarketHour> hours,
    IReadOnlyList<HashSet<ConstraintKey>> limits,
    IReadOnlyList<SolverPath> paths,
    CancellationToken cancellation
)
{
    private const int MaxRowsPerHour = 40;

    /// <summary>By hour and resource.</summary>
    private readonly Dictionary<(int Hour, int Resource), StoreDirection> directions = [];

    /// <summary>The hours with their cheapest schedule; as they were where the solver could not finish.</summary>
    public IReadOnlyList<MarketHour> Schedule() =>
        Clear(DayHourBuilder.Wear, (store, h, solution) =>
            store.Read(solution.Values) with
            {
                Direction = DirectionOf(h, store.Provider.Resource),
            }
        );

    /// <summary>The hours with the schedule that they have, and what it makes each store's energy worth.</summary>
    public IReadOnlyList<MarketHour> Value() =>
        Clear(0, (store, h, solution) =>
            Given(h, store.Provider.Resource) with
            {
                Direction = DirectionOf(h, store.Provider.Resource),
                Value = store.ReadValue(solution.Duals),
            }
        );

    private IReadOnlyList<MarketHour> Clear(double wear, Func<StoreHour, int, Solution, ScheduledStore> read)
    {
        while (true)
        {
            var program = new CurveProgram();
            var built = Build(program, wear);
            var solutions = paths.Select(path => Solve(program, built, path));
            if (solutions.FirstOrDefault(found => found is not null) is not { } solution)
            {
                return hours;
            }

            if (!StopBurning(built, solution))
            {
                var stores = built.Select((hour, h) => hour.Stores.ConvertAll(store => read(store, h, solution)));
                return [.. hours.Zip(stores, (hour, own) => hour with { Stores = own })];
            }
        }
    }

    private List<DayHourBuilder> Build(CurveProgram program, double wear)
    {
        var built = new List<DayHourBuilder>();
        foreach (var (h, hour) in hours.Index())
        {
            var builder = new DayHourBuilder(program, hour);
            builder.AddResources((unit, _) => builder.Energy.AddUnit(unit));
            builder.AddStores(built.LastOrDefault(), r => DirectionOf(h, r), wear);
            foreach (var step in hour.Bids)
            {
                builder.Energy.AddBid(step);
            }

            builder.AddRequirements(allowedError: 0);
            builder.AddDemand();
            builder.Transmission.AddListed();
            foreach (var key in limits[h])
            {
                builder.Transmission.Add(key);
            }

            built.Add(builder);
        }

        // A store that is out, or empty and unable to charge, could not meet these rows if they were perturbed.
        foreach (var row in built.SelectMany(hour => hour.Stores).SelectMany(own => new[] { own.Split, own.Balance }))
        {
            program.Rows[row] = program.Rows[row] with { Perturbation = 0 };
        }

        return built;
    }

    private Solution? Solve(CurveProgram program, List<DayHourBuilder> built, SolverPath path)
    {
        using var solver = path.Open(program);
        while (solver.Solve(cancellation) is { } found)
        {
            var solution = TiedValues.Choose(program, found, cancellation);
            var rows = program.Rows.Count;
            foreach (var (hour, known) in built.Zip(limits))
            {
                var overloads = hour.Transmission.Overloads(solution.Values, MaxRowsPerHour);
                known.UnionWith(overloads.Where(hour.Transmission.Add));
            }

            if (program.Rows.Count == rows)
            {
                return TiedDuals.Choose(program, solution, cancellation);
            }
        }

        return null;
    }

    /// <summary>
    /// Holds each store that charges and discharges at once to the way that the given schedule has it.
    /// </summary>
    private bool StopBurning(List<DayHourBuilder> built, Solution solution)
    {
        var count = directions.Count;
        foreach (var (h, hour) in built.Index())
        {
            foreach (var store in hour.Stores.Where(store => store.Burns(solution.Values)))
            {
                var r = store.Provider.Resource;
                var mw = Given(h, r).Mw == 0 ? store.Read(solution.Values).Mw : Given(h, r).Mw;
                directions[(h, r)] = mw > 0 ? StoreDirection.Discharging : StoreDirection.Charging;
            }
        }

        return directions.Count > count;
    }

    private ScheduledStore Given(int hour, int r) => hours[hour].Stores.First(store => store.Resource == r);

    private StoreDirection DirectionOf(int hour, int r) =>
        Given(hour, r).EndMwh < hours[hour].Step.Resources[r].Resource.MinStateOfChargeMwh - Tolerances.Perturbation
            ? StoreDirection.Recovering
            : directions.GetValueOrDefault((hour, r), Given(hour, r).Direction);
}

using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// The model of an operating day: each unit's starts and stops, each block, each store, and the hours that they join.
/// </summary>
internal sealed class CommitmentProgram
{
    /// <summary>$/MWh: an hour's load at this price stands for its cost, before that is known.</summary>
    private const double ModestPrice = 10;

    private readonly OperatingDay day;
    private readonly double precision;
    private readonly int always;
    private readonly List<DayHourBuilder> hours = [];
    private readonly Dictionary<int, StatusColumns> statuses;
    private readonly Dictionary<string, int> blocks;

    /// <param name="day">The inputs.</param>
    /// <param name="precision">The fraction of a unit's cost that cutting a slope into steps may add.</param>
    public CommitmentProgram(OperatingDay day, double precision)
    {
        this.day = day;
        this.precision = precision;
        always = Program.AddColumn(new("always"), Column.Free(1, 1));
        statuses = day.Units.ToDictionary(unit => unit.Resource, new StatusBuilder(Program, day).Add);
        blocks = day.Blocks.ToDictionary(id => id, id => Program.AddBinary(new("block", id)));
        foreach (var (h, hour) in day.Hours.Index())
        {
            var resting = day.Units.Where(unit => OperatingDay.IsResting(unit, h)).Select(unit => unit.Resource);
            hours.Add(AddHour(hour.Resting(resting.ToHashSet()), h));
        }

        Transmission = hours.ConvertAll(hour => hour.Transmission);
    }

    public MixedProgram Program { get; } = new();

    /// <summary>By hour. It starts with no limit.</summary>
    public IReadOnlyList<TransmissionBuilder> Transmission { get; }

    public Schedule Read(double[] values)
    {
        var schedule = Schedule.Of(
            day,
            (u, hour, _) => values[statuses[day.Units[u].Resource].OnLine[hour]] > 0.5,
            [.. day.Blocks.Where(id => values[blocks[id]] > 0.5)]
        );
        var scheduled = schedule.Committed.Zip(hours, (hour, built) =>
            hour with
            {
                Stores = built.Stores.ConvertAll(store => store.Read(values)),
            }
        );
        return schedule with { Committed = [.. scheduled] };
    }

    private DayHourBuilder AddHour(MarketHour hour, int h)
    {
        var builder = new DayHourBuilder(Program.InPeriod(h), hour);
        builder.AddResources((unit, r) => AddUnit(builder, unit, r, h));
        builder.AddStores(hours.LastOrDefault(), _ => null, DayHourBuilder.Wear);
        builder.Stores.ForEach(store => StoredEnergyBuilder.AddChoices(Program, store, h));
        foreach (var step in hour.Bids)
        {
            AddBid(builder.Energy, step);
        }

        builder.AddRequirements(precision * ModestPrice * hour.Step.Network.Loads.Sum(mw => Math.Max(0, mw)));
        builder.AddDemand(injections =>
            statuses.Count > CommittedMakeUp.MaxUnits
                ? null
                : new(Program, h, hour.Step.Network, injections, r => statuses.GetValueOrDefault(r)?.OnLine[h])
        );
        return builder;
    }

    private UnitColumns AddUnit(DayHourBuilder builder, ScedResource unit, int r, int hour)
    {
        if (unit.Curve is null)
        {
            return default;
        }

        var status = statuses.GetValueOrDefault(r);
        var onLine = status?.OnLine[hour] ?? always;
        Program.AddCost(onLine, EnergyBuilder.CostAtLowLimit(unit));
        var columns = builder.Energy.AddCommittableUnit(unit, onLine, precision);
        builder.Services.AddOnLineOnly(builder.OffersOf[r], onLine);
        builder.Services.AddRest(builder.OffersOf[r], status?.RecentStops(hour) ?? []);
        return columns;
    }

    private void AddBid(EnergyBuilder energy, HourBid step)
    {
        var bid = step.Bid;
        if (bid.IsBlock)
        {
            Program.AddCost(blocks[bid.Id], bid.Mw * bid.Cost());
            energy.AddBlockBid(step, blocks[bid.Id]);
        }
        else
        {
            energy.AddBid(step);
        }
    }
}

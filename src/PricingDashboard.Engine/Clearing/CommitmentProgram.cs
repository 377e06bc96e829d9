using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Clearing;

/// <summary>
/// The model of an operating day: each unit's starts and stops, each block, and the hours that they join.
/// </summary>
internal sealed class CommitmentProgram
{
    private readonly OperatingDay day;
    private readonly double precision;
    private readonly int always;
    private readonly Dictionary<int, int[]> onLine;
    private readonly Dictionary<string, int> blocks;

    /// <param name="day">The inputs.</param>
    /// <param name="precision">The fraction of a unit's cost that cutting a slope into steps may add.</param>
    public CommitmentProgram(OperatingDay day, double precision)
    {
        this.day = day;
        this.precision = precision;
        always = Program.AddColumn(new("always"), Column.Free(1, 1));
        onLine = day.Units.ToDictionary(unit => unit.Resource, new StatusBuilder(Program, day).Add);
        blocks = day.Blocks.ToDictionary(id => id, id => Program.AddBinary(new("block", id)));
        Transmission = [.. day.Hours.Select(AddHour)];
    }

    public MixedProgram Program { get; } = new();

    /// <summary>By hour. It starts with no limit.</summary>
    public IReadOnlyList<TransmissionBuilder> Transmission { get; }

    public Schedule Read(double[] values) =>
        Schedule.Of(
            day,
            (u, hour, _) => values[onLine[day.Units[u].Resource][hour]] > 0.5,
            [.. day.Blocks.Where(id => values[blocks[id]] > 0.5)]
        );

    private TransmissionBuilder AddHour(MarketHour hour, int h)
    {
        var program = Program.InPeriod(h);
        var network = hour.Step.Network;
        var injections = new Injections(network);
        var energy = new EnergyBuilder(program, injections);
        var services = new ServiceBuilder(program, hour.Step.Resources, hour.ServiceOffers);
        var offersOf = Enumerable.Range(0, hour.ServiceOffers.Count).ToLookup(k => hour.ServiceOffers[k].Resource);

        var units = new UnitColumns[hour.Step.Resources.Count];
        services.AddAwards();
        foreach (var (r, unit) in hour.Step.Resources.Index())
        {
            UnitColumns columns = default;
            if (unit.Curve is not null)
            {
                var status = onLine.GetValueOrDefault(r)?[h] ?? always;
                Program.AddCost(status, EnergyBuilder.CostAtLowLimit(unit));
                columns = energy.AddCommittableUnit(unit, status, precision);
                services.AddOnLineOnly(offersOf[r], status);
            }

            units[r] = columns;
            services.AddRooms(offersOf[r], _ => columns);
        }

        foreach (var step in hour.Bids)
        {
            AddBid(energy, step);
        }

        foreach (var need in hour.Requirements)
        {
            services.AddRequirement(need);
        }

        var losses = new SupplyLossBuilder(hour.Step, units, DcLineBuilder.Add(program, network, injections))
        {
            Committed =
                onLine.Count > CommittedMakeUp.MaxUnits
                    ? null
                    : new(Program, h, network, injections, r => onLine.GetValueOrDefault(r)?[h]),
        };
        new BalanceBuilder(program, network, injections).Add(hour.Step.Rules.PowerBalance);
        return new(program, network, injections, hour.Step.Rules, losses);
    }

    private void AddBid(EnergyBuilder energy, HourBid step)
    {
        var bid = step.Bid;
        if (bid.IsBlock)
        {
            Program.AddCost(blocks[bid.Id], bid.Mw * bid.Cost());
            energy.AddBlockBid(bid, blocks[bid.Id]);
        }
        else
        {
            energy.AddBid(step);
        }
    }
}

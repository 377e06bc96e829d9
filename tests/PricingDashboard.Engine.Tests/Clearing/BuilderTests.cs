using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Dispatch;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Solvers;
using PricingDashboard.Engine.Tests.DayAhead;
using static PricingDashboard.Engine.Cases.AncillaryService;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Clearing;

/// <summary>The models are written out by hand from the manual's equations.</summary>
public class BuilderTests
{
    private static readonly MarketParameters Rtc2025 = BuiltInVersions.Rtc2025.Parameters;

    [Fact]
    public void A_dispatch_reads_like_its_equations()
    {
        var clearing = new NetworkClearing(TwoBus.FirstHour().Step);

        clearing.Clear(SolverPath.ActiveSet, default);

        // All load is at bus 2, so that is the reference.
        Assert.Equal(
            """
            balance[0]: output[G1] + output[G2] + under_generation[0] - over_generation[0] = 100
            flow[L1]: output[G1] - violation[L1] <= 60
            """,
            clearing.Program.ToString()
        );
    }

    [Fact]
    public void A_commitment_reads_like_its_equations()
    {
        var peaker = Unit("P", 0, 100, 30) with { LslMw = 20, ColdStartMin = 10 };
        var hour = OneBus(50, peaker).Needing(RegDown, 5, (0, 10, 1)).Needing(NonSpin, 30, (0, 50, 2)).FirstHour();

        var model = new CommitmentProgram(new([hour], [new(0) { InitialHours = -1 }]), precision: 0);

        // Off line it may sell its 100 MW as Non-Spin, so its status drops out of its headroom.
        Assert.Equal(
            """
            transition[P]@0: - was_on_line[P] + on_line[P]@0 - start[P]@0 + stop[P]@0 = 0
            min_up[P]@0: - on_line[P]@0 + start[P]@0 <= 0
            min_down[P]@0: on_line[P]@0 + stop[P]@0 <= 1
            output_steps[P]@0: 20 on_line[P]@0 - output[P]@0 + step[P,1]@0 = 0
            step_on_line[P,1]@0: - 80 on_line[P]@0 + step[P,1]@0 <= 0
            award_on_line[P,Reg-Down]@0: - 10 on_line[P]@0 + award[P,Reg-Down]@0 <= 0
            award_rested[P,Non-Spin]@0: 50 stop[P]@0 + award[P,Non-Spin]@0 <= 50
            footroom[P]@0: 20 on_line[P]@0 + award[P,Reg-Down]@0 - output[P]@0 <= 0
            headroom[P]@0: award[P,Non-Spin]@0 + output[P]@0 <= 100
            requirement[Reg-Down]@0: - award[P,Reg-Down]@0 - shortage[Reg-Down]@0 <= -5
            requirement[Non-Spin]@0: - award[P,Non-Spin]@0 - shortage[Non-Spin]@0 <= -30
            balance[0]@0: output[P]@0 + under_generation[0]@0 - over_generation[0]@0 = 50
            """,
            model.Program.ToString()
        );
    }

    /// <summary>
    /// The line lets G1 ($10) send 60 MW. The store ($15) has 30 MWh: each MW of RRS ties up half an hour of it, and
    /// the first 20 MW are worth $100, the next $4. So 20 MW of RRS leave 20 MW for energy, and G2 ($30) makes the last
    /// 20.
    /// </summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_builder_serves_both_programmes(bool mixed)
    {
        var store = Unit("S", 1, 50, 15) with { Kind = ResourceKinds.Storage, StateOfChargeMwh = 30 };
        var grid = TwoBus with { Resources = [.. TwoBus.Resources, store] };
        var network = Market.Create(grid, Rtc2025).NetworkOf(0, [0]);
        var units = grid.Resources.Select(unit => ScedResource.Of(unit, 60, Rtc2025)).ToList();
        IProgram program = mixed ? new MixedProgram() : new CurveProgram();
        var injections = new Injections(network);
        var services = new ServiceBuilder(program, units, [new(2, Rrs, [new(50, 0)], 50)]);

        var columns = units.ConvertAll(new EnergyBuilder(program, injections).AddUnit);
        var provider = new Provider(2, units[2], columns[2], [0]);
        services.AddAwards();
        services.AddDemand(new(Rrs, 0, new([new(20, 100), new(20, 4)])));
        services.AddRoom(provider, CapabilityLimit.Headroom);
        new StoredEnergyBuilder(services, Rtc2025.CoOptimization! with { RrsHours = 0.5 }, hours: 1).Add(provider);
        new BalanceBuilder(program, network, injections).Add(Rtc2025.PowerBalance);
        var step = new ScedStep(default, network, units, new(Rtc2025.PowerBalance, _ => 5000));
        new TransmissionBuilder(program, network, injections, step.Rules, new(step, columns, [])).Add(new(0, null, 1));

        var values = Solve(program);
        AssertNear(
            [60, 20, 20, 20],
            [.. columns.Select(unit => values[unit.Output!.Value]), .. services.ReadAwards(new(values, [], 0))]
        );
    }

    private static double[] Solve(IProgram program)
    {
        if (program is MixedProgram mixed)
        {
            using var solver = new MixedSolver(mixed);
            return solver.Solve(0, () => TimeSpan.FromMinutes(5), default)!.Values;
        }

        using var activeSet = new ActiveSetSolver((CurveProgram)program);
        return activeSet.Solve(default)!.Values;
    }
}

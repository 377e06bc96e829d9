using PricingDashboard.Engine.Cases;
using static PricingDashboard.Engine.Cases.AncillaryService;
using static PricingDashboard.Engine.Cases.ConstraintKind;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.DayAhead;

/// <summary>The orders of Appendix 2, each with the commitment given and with it to be decided.</summary>
public class RelaxationTests
{
    [Fact]
    public void A_short_service_is_priced_by_its_last_awarded_MW()
    {
        var source = OneBus(100, Unit("G1", 0, 200, 10), Unit("G2", 0, 200, 30))
            .Needing(Rrs, 100, (0, 40, 5), (1, 20, 7));

        Assert.All(Both(source), hour =>
            AssertNear([7, 60, 40, 10], [.. hour.Figures(Rrs), hour.Summary.SystemLambda])
        );
    }

    [Fact]
    public void An_MCPC_includes_the_energy_that_the_award_gives_up()
    {
        var source = OneBus(150, Unit("G1", 0, 100, 10), Unit("G2", 0, 200, 30)).Needing(RegUp, 20, (0, 50, 4));

        Assert.All(Both(source), hour =>
            AssertNear([4 + 30 - 10, 20, 0, 80], [.. hour.Figures(RegUp), hour.BasePoints[0]])
        );
    }

    [Theory]
    [InlineData(RegUp, Rrs)]
    [InlineData(Rrs, NonSpin)]
    [InlineData(RegUp, NonSpin)]
    public void The_higher_service_is_bought_first_though_it_is_dearer(AncillaryService first, AncillaryService second)
    {
        var source = OneBus(70, Unit("G", 0, 100, 10)).Needing(first, 20, (0, 50, 9)).Needing(second, 20, (0, 50, 2));

        Assert.All(Both(source), hour =>
            AssertNear(
                [9, 20, 0, 2, 10, 10, 10],
                [.. hour.Figures(first), .. hour.Figures(second), hour.Summary.SystemLambda]
            )
        );
    }

    [Theory]
    [InlineData(RegUp, 110, 10, 0, 5_000_000)]
    [InlineData(RegDown, 30, 0, 10, -5_000_000)]
    public void Power_balance_comes_before_regulation(
        AncillaryService service,
        double load,
        double under,
        double over,
        double lambda
    )
    {
        var source = OneBus(load, Unit("G", 0, 100, 10) with { LslMw = 40 }).Needing(service, 20, (0, 50, 9));

        Assert.All(Both(source), hour =>
            AssertNear(
                [0, 0, 20, under, over, lambda],
                [
                    .. hour.Figures(service),
                    hour.Summary.UnderGenerationMw,
                    hour.Summary.OverGenerationMw,
                    hour.Summary.SystemLambda,
                ]
            )
        );
    }

    [Fact]
    public void Power_balance_comes_before_transmission()
    {
        var source = TwoBus with { Resources = [Unit("G1", 0, 200, 10)] };

        Assert.All(Both(source), hour =>
            AssertNear(
                [0, 40, 950_000],
                [hour.Summary.UnderGenerationMw, hour.Summary.ViolationMw, hour.Constraints[0].ShadowPrice]
            )
        );
    }

    /// <summary>G2 can relieve the line or hold the service. Only a base case above 150 kV outranks Non-Spin.</summary>
    [Theory]
    [InlineData(Rrs, 345, 20)]
    [InlineData(NonSpin, 138, 20)]
    [InlineData(NonSpin, 345, 0)]
    public void Services_rank_against_transmission(AncillaryService service, double kv, double awarded)
    {
        var source = TwoBus with
        {
            Buses = [.. TwoBus.Buses.Select(bus => bus with { Kv = kv })],
            Resources = [Unit("G1", 0, 200, 10), Unit("G2", 1, 40, 30)],
        };

        Assert.All(Both(source.Needing(service, 20, (1, 20, 3))), hour =>
            AssertNear([awarded, awarded], [hour.Figures(service)[1], hour.Summary.ViolationMw])
        );
    }

    /// <summary>
    /// Each of two units is behind a limit, and one of the limits must give 20 MW. The dearer unit is behind the one
    /// that should.
    /// </summary>
    [Theory]
    [InlineData(ConstraintKind.Contingency, 69, ConstraintKind.Contingency, 138, 700_000)]
    [InlineData(ConstraintKind.Contingency, 138, ConstraintKind.Contingency, 345, 900_000)]
    [InlineData(Base, 69, Base, 138, 750_000)]
    [InlineData(Base, 138, Base, 345, 950_000)]
    [InlineData(ConstraintKind.Contingency, 138, Base, 138, 900_000)]
    [InlineData(ConstraintKind.Contingency, 345, Base, 345, 1_000_000)]
    [InlineData(Base, 138, Generic, 0, 950_000)]
    [InlineData(Generic, 0, Base, 345, 1_000_000)]
    [InlineData(ConstraintKind.Contingency, 10, Base, 10, 300_000)]
    [InlineData(Base, 10, ConstraintKind.Contingency, 10.1, 350_000)]
    [InlineData(Base, 30, ConstraintKind.Contingency, 50, 550_000)]
    [InlineData(Base, 120, ConstraintKind.Contingency, 150, 850_000)]
    public void The_lower_limit_gives_way(
        ConstraintKind lower,
        double lowerKv,
        ConstraintKind higher,
        double higherKv,
        double penalty
    )
    {
        var source = new MarketCase
        {
            Buses = [new("1"), new("2"), new("Load") { LoadMw = 100 }],
            Resources = [Unit("G1", 0, 200, 30), Unit("G2", 1, 200, 10)],
            Constraints =
            [
                new("Lower", 40)
                {
                    Kind = lower,
                    Kv = lowerKv,
                    ShiftFactors = [new(0, 1)],
                },
                new("Higher", 40)
                {
                    Kind = higher,
                    Kv = higherKv,
                    ShiftFactors = [new(1, 1)],
                },
            ],
        };

        Assert.All(Both(source), hour =>
            AssertNear(
                [60, 40, penalty],
                [.. hour.BasePoints, hour.Constraints.Single(limit => limit.ViolationMw > 0).ShadowPrice]
            )
        );
    }

    [Fact]
    public void A_unit_is_started_for_a_service_unless_it_can_give_it_off_line()
    {
        var peaker = Unit("Peak", 0, 100, 30) with { LslMw = 20, Status = ResourceStatus.Off };
        Priced Clear(Resource unit) =>
            OneBus(50, Unit("G", 0, 100, 10), unit)
                .Needing(NonSpin, 30, (1, 50, 2))
                .Committing(new CommitmentData(1) { StartupCost = 700 })
                .Clear()
                .Single();

        var slow = Clear(peaker);
        var quick = Clear(peaker with { ColdStartMin = 25 });

        AssertNear(
            [20, 2, 30, 0, 0, 2, 30, 0],
            [slow.BasePoints[1], .. slow.Figures(NonSpin), quick.BasePoints[1], .. quick.Figures(NonSpin)]
        );
    }

    private static Priced[] Both(MarketCase source) =>
        [
            source.Clear().Single(),
            source.Committing(new CommitmentData(0) { MinUpHours = 2, InitialHours = 1 }).Clear().Single(),
        ];
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using static PricingDashboard.Engine.Cases.CaseChangeKind;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Cases;

public class CaseChangeTests
{
    /// <summary>
    /// Area A's series starts in interval 1 and bus 3's in interval 2. Loads: 10 30 60 50, then 20 60 120 50, then 20
    /// 60 70 50.
    /// </summary>
    private static MarketCase Mixed =>
        new()
        {
            Buses =
            [
                new("1")
                {
                    LoadMw = 10,
                    Area = "A",
                    Zone = "W",
                },
                new("2")
                {
                    LoadMw = 30,
                    Area = "A",
                    Zone = "E",
                },
                new("3")
                {
                    LoadMw = 60,
                    Area = "A",
                    Zone = "E",
                },
                new("4")
                {
                    LoadMw = 50,
                    Area = "B",
                    Zone = "W",
                },
            ],
            Times = [.. Enumerable.Range(0, 3).Select(i => CaseTimeline.DefaultTime.AddMinutes(5 * i))],
            Loads = [new(null, "A", new([1], [200])), new(2, null, new([2], [70]))],
        };

    public static TheoryData<CaseChange, string> Misfits =>
        new()
        {
            {
                new(BranchOut) { Branch = "L9" },
                "no branch 'L9'"
            },
            {
                new(ScaleLoad) { Zone = "W", Factor = 2 },
                "no zone 'W'"
            },
            {
                new(ScaleLoad) { Bus = "1", Factor = 2 },
                "no load to scale"
            },
            {
                new(ScaleLoad) { Factor = -1 },
                "negative"
            },
            {
                new(ScaleLoad) { Factor = double.NaN },
                "within"
            },
            {
                new(ScaleLoad) { Factor = 2, Resource = "G1" },
                "not resource"
            },
            {
                new(AddLoad) { Mw = -101 },
                "only 100 MW"
            },
            {
                new(BranchLimit) { Branch = "L1", Mw = 0 },
                "above zero"
            },
            {
                new(ReplaceOffer) { Resource = "G1", Points = [new(0, 20), new(50, 10)] },
                "point 2"
            },
        };

    [Fact]
    public void Load_changes_reach_every_series_and_leave_other_buses_alone()
    {
        AssertNear([20, 60, 120, 100, 40, 120, 240, 100, 40, 120, 140, 100], Loads(new(ScaleLoad) { Factor = 2 }));
        AssertNear([5, 15, 30, 50, 10, 30, 60, 50, 10, 30, 35, 50], Loads(new(ScaleLoad) { Area = "A", Factor = 0.5 }));
        AssertNear(
            [30, 30, 60, 150, 60, 60, 120, 150, 60, 60, 70, 150],
            Loads(new(ScaleLoad) { Zone = "W", Factor = 3 })
        );
        AssertNear([10, 35, 60, 50, 20, 65, 120, 50, 20, 65, 70, 50], Loads(new(AddLoad) { Bus = "2", Mw = 5 }));
        AssertNear([13, 39, 78, 50, 23, 69, 138, 50, 24, 72, 84, 50], Loads(new(AddLoad) { Area = "A", Mw = 30 }));
    }

    [Fact]
    public void Changes_act_in_order()
    {
        var changed = CaseChanges.Apply(TwoBus, [new(AddLoad) { Bus = "2", Mw = 10 }, new(ScaleLoad) { Factor = 2 }]);

        AssertNear([60, 160], changed.Case.Price().BasePoints);
        Assert.Equal(["Add 10 MW of load to bus '2'", "Scale the load of the system by 2"], changed.Descriptions);
    }

    [Fact]
    public void Telemetry_does_not_bring_a_unit_back()
    {
        var source = TwoBus.Over(5, 1, 100, 100) with
        {
            Telemetry = [new(0, TelemetryField.Status, new([1], [(double)ResourceStatus.On]))],
        };

        Assert.All(With(source, new(ResourceOut) { Resource = "G1" }).PriceAll(), priced =>
            AssertNear([0, 100], priced.BasePoints)
        );
    }

    [Fact]
    public void Offer_changes_reach_later_offers()
    {
        var source = TwoBus.Over(5, 1, 100, 100) with
        {
            Offers = [new(1, new([1], [OfferCurve.Of((0, 40), (200, 40))]))],
        };
        IEnumerable<double> Prices(CaseChange change) =>
            With(source, change with { Resource = "G2" }).PriceAll().Select(priced => priced.Lmps[1]);

        AssertNear([35, 45], Prices(new(ShiftOffer) { Price = 5 }));
        AssertNear([60, 80], Prices(new(ScaleOffer) { Factor = 2 }));

        // G2 makes 40 MW of 200, a fifth of the way from $20 to $70.
        AssertNear([30, 30], Prices(new(ReplaceOffer) { Points = [new(0, 20), new(200, 70)] }));
    }

    [Fact]
    public void Limits_and_outages_move_the_dispatch()
    {
        var parallel = TwoBus with
        {
            Branches = [Line(1, 0, 1, 60) with { EmergencyMw = 66 }, Line(2, 0, 1, 200)],
            Contingencies = [new("C", [1])],
        };
        var listed = TwoBus with { Constraints = [new("GTC", 50) { Interface = [new(0, 1)] }] };

        AssertNear([88, 12], With(parallel, new(BranchLimit) { Branch = "L1", Mw = 80 }).Price().BasePoints);
        AssertNear([70, 30], With(parallel, new(BranchLimit) { Branch = "L1", EmergencyMw = 70 }).Price().BasePoints);
        AssertNear([60, 40], With(parallel, new(BranchOut) { Branch = "L2" }).Price().BasePoints);
        AssertNear([25, 75], With(listed, new(ConstraintLimit) { Constraint = "GTC", Mw = 25 }).Price().BasePoints);
    }

    [Fact]
    public void An_offer_that_is_never_used_draws_a_warning()
    {
        var changed = CaseChanges.Apply(
            TwoBus,
            [new(ShiftOffer) { Resource = "G1", Price = 5 }, new(ResourceOut) { Resource = "G1" }]
        );

        Assert.Contains("never dispatches G1", Assert.Single(changed.Warnings));
    }

    [Theory]
    [MemberData(nameof(Misfits))]
    public void A_change_that_does_not_fit_is_refused_by_its_number(CaseChange change, string cause)
    {
        var refusal = Assert.Throws<InputException>(() =>
            CaseChanges.Apply(TwoBus, [new(ScaleLoad) { Factor = 1 }, change])
        );

        Assert.StartsWith("change 2: ", refusal.Message);
        Assert.Contains(cause, refusal.Message);
    }

    private static MarketCase With(MarketCase source, CaseChange change) => CaseChanges.Apply(source, [change]).Case;

    private static IEnumerable<double> Loads(CaseChange change) =>
        Enumerable.Range(0, 3).SelectMany(new CaseTimeline(With(Mixed, change)).Loads);
}

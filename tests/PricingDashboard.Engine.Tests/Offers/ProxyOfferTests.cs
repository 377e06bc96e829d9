using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Offers;

public class ProxyOfferTests
{
    private static readonly Resource Bare = new("A", 0, 50, 200);
    private static readonly Resource Partial = Bare with { Offer = OfferCurve.Of((80, 20), (150, 30)) };

    [Fact]
    public void An_output_schedule_is_left_only_at_the_floor_or_the_cap()
    {
        AssertCurve(
            Bare with
            {
                OutputScheduleMw = 120,
            },
            Ordc2015,
            (50, -250),
            (120, -249.99),
            (121, 8999.99),
            (200, 9000)
        );
        AssertCurve(
            Partial with
            {
                OutputScheduleMw = 200,
                Status = ResourceStatus.OnOs,
            },
            Ordc2015,
            (50, -250),
            (200, -249.99)
        );
    }

    [Fact]
    public void A_partial_curve_goes_down_to_the_floor_and_on_at_its_last_price() =>
        AssertCurve(Partial, Ordc2015, (50, -250), (79, -249.99), (80, 20), (150, 30), (200, 30));

    [Fact]
    public void Before_nprr662_it_went_on_at_the_cap() =>
        AssertCurve(
            Partial,
            BuiltInVersions.Ordc2014.Parameters,
            (50, -250),
            (79, -249.99),
            (80, 20),
            (150, 30),
            (151, 6999.99),
            (200, 7000)
        );

    [Fact]
    public void An_extension_point_inside_the_submitted_range_is_not_added() =>
        AssertCurve(Partial with { LslMw = 79.5, HslMw = 140 }, Ordc2015, (79.5, -250), (80, 20), (150, 30));

    [Theory]
    [InlineData("wind")]
    [InlineData("solar")]
    public void Wind_or_solar_without_a_curve_runs_at_any_price_but_for_its_last_mw(string kind) =>
        AssertCurve(Bare with { Kind = kind }, Ordc2015, (50, -250), (199, -249.99), (200, 1500));

    [Fact]
    public void A_ruc_unit_without_a_curve_is_offered_at_the_ruc_floor()
    {
        AssertCurve(Bare with { Status = ResourceStatus.OnRuc }, Ordc2015, (0, 1500), (200, 1500));
        AssertCurve(
            Bare with
            {
                Status = ResourceStatus.OnRuc,
            },
            BuiltInVersions.Ordc2022.Parameters,
            (0, 250),
            (200, 250)
        );
    }

    [Fact]
    public void A_controllable_load_consumes_until_its_bid_meets_the_price()
    {
        // The offer is 10 + 0.1 (100 + c) and the bid 50 - 0.4 c.
        var load = new Resource("Load", 0, 0, 100) { Kind = "clr", Offer = OfferCurve.Of((0, 50), (100, 10)) };
        var priced = OneBus(100, Unit("A", 0, 400, 10, 50), load).Price();

        AssertNear([160, 60, 26], [.. priced.BasePoints, priced.Summary.SystemLambda]);
    }

    [Fact]
    public void A_controllable_load_without_a_bid_keeps_consuming_at_any_price_under_the_cap() =>
        AssertNear(
            [170, 70],
            OneBus(100, Unit("A", 0, 400, 200), new("Load", 0, 0, 100) { Kind = "clr", OutputMw = 70 })
                .Price()
                .BasePoints
        );

    [Fact]
    public void After_a_curtailment_it_returns_to_its_measured_consumption()
    {
        var day = OneBus(0, Unit("A", 0, 400, 10), new("Load", 0, 0, 100) { Kind = "clr", OutputMw = 50 })
            .Over(5, 0, 100, 700, 100)
            .PriceAll();

        AssertNear([50, 0, 50], day.Select(priced => priced.BasePoints[1]));
        Assert.Equal(150 * 10, day[0].Summary.Cost, 6);
    }

    [Theory]
    [InlineData(10, -50)]
    [InlineData(25, -25)]
    [InlineData(90, 50)]
    public void Storage_charges_below_its_curve_and_discharges_above_it(double price, double basePoint)
    {
        var store = new Resource("Store", 0, -50, 50) { Kind = "storage", Offer = OfferCurve.Of((-50, 20), (50, 40)) };

        AssertNear([100 - basePoint, basePoint], OneBus(100, Unit("A", 0, 400, price), store).Price().BasePoints);
    }

    private static void AssertCurve(
        Resource resource,
        MarketParameters parameters,
        params (double Mw, double Price)[] expected
    ) =>
        AssertNear(
            expected.SelectMany(p => new[] { p.Mw, p.Price }),
            ProxyOffers.For(resource, parameters).Curve.Points.SelectMany(p => new[] { p.Mw, p.Price })
        );
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Reserves;

public class ReserveTallyTests
{
    /// <summary>
    /// Load of 600 and the load resource's 80, less 100 + 50 + 40 + 20 from the excluded units, leaves 470 MW to Gas.
    /// </summary>
    private static readonly MarketCase Fleet = OneBus(
        600,
        Unit("Gas", 0, 1000, 30) with
        {
            NonSpinMw = 60,
            CombinedCycle30MinMw = 70,
        },
        Unit("Wind", 0, 100, 0) with
        {
            Kind = "wind",
        },
        Unit("Solar", 0, 50, 0) with
        {
            Kind = "solar",
        },
        Unit("Test", 0, 300, 5) with
        {
            Status = ResourceStatus.OnTest,
            OutputMw = 40,
        },
        Unit("Low", 0, 300, 5) with
        {
            LslMw = 100,
            OutputMw = 15,
            RampUpMwMin = 1,
        },
        Unit("Quick", 0, 200, 50) with
        {
            Status = ResourceStatus.Off,
            ColdStartMin = 30,
        },
        Unit("NonSpin", 0, 100, 50) with
        {
            Status = ResourceStatus.OffNs,
            NonSpinMw = 100,
        },
        Unit("Slow", 0, 500, 50) with
        {
            Status = ResourceStatus.Off,
            ColdStartMin = 31,
        },
        Unit("Broken", 0, 500, 50) with
        {
            Status = ResourceStatus.Out,
            ColdStartMin = 10,
        },
        new("Clr", 0, 10, 80)
        {
            Kind = "clr",
            Offer = OfferCurve.Of((10, 900), (80, 900)),
            RegUpMw = 5,
            RrsMw = 15,
            NonSpinMw = 8,
        },
        new("Nclr", 0, 0, 400)
        {
            Kind = "nclr",
            RrsMw = 250,
            NonSpinMw = 35,
        }
    );

    [Fact]
    public void Every_component_and_exclusion_is_counted()
    {
        var reserves = Fleet.Price().Summary.Reserves;

        Assert.Equal(
            new ReserveComponents
            {
                Rthsl = 1000,
                Rtbp = 470,
                Rtolnsrs = 60,
                Rtoffcch = 70,
                Hslgenoff30 = 300,
                Rtclrreg = 5,
                Rtclrrrs = 15,
                Rtclrbp = 80,
                Rtclrlsl = 10,
                Rtclrns = 8,
                Rtnclrrrs = 250,
                Rtnclrns = 35,
            },
            reserves with
            {
                Rtbp = Math.Round(reserves.Rtbp, 6),
                Redefined = null,
            }
        );
    }

    [Theory]
    [InlineData(1, 990 - 470 + (5 + 15) + 250 - 60, 297 + 35 + 8 + 60 + 70)]
    [InlineData(2, 990 - 470 + (80 - 10 - 8) + 250 - 60, 297 + 8 + 60 + 70)]
    public void The_two_formulae_differ_in_how_loads_count(int formula, double rtolcap, double rtoffcap)
    {
        var adders = Fleet
            .Price(Ordc2015 with { Ordc = Ordc2015.Ordc! with { ReserveFormula = formula } })
            .Summary.Adders!;

        AssertNear([rtolcap, rtoffcap], [adders.Rtolcap, adders.Rtoffcap]);
    }

    [Fact]
    public void Reserves_on_another_island_do_not_count() =>
        Assert.Equal(
            400,
            (
                TwoBus with
                {
                    Buses = [.. TwoBus.Buses, new("3")],
                    Resources = [.. TwoBus.Resources, Unit("Far", 2, 9000, 5)],
                }
            )
                .Price()
                .Summary.Reserves.Rthsl
        );

    [Theory]
    [InlineData(94.9, 0)]
    [InlineData(95, 300)]
    public void A_unit_counts_from_95_percent_of_its_lsl(double output, double rthsl) =>
        Assert.Equal(
            rthsl,
            OneBus(100, Unit("A", 0, 300, 5) with { LslMw = 100, OutputMw = output }).Price().Summary.Reserves.Rthsl
        );

    [Theory]
    [InlineData(2300.0, 0)]
    [InlineData(2301.0, 0.99 * (300 + 8 + 35 + 60))]
    [InlineData(null, 0)]
    public void Off_line_reserves_do_not_count_at_low_prc_for_which_rtolcap_stands_in(double? prc, double rtoffcap) =>
        Assert.Equal(
            rtoffcap,
            (Fleet with { PrcMw = prc is double mw ? new([0], [mw]) : null })
                .Price(BuiltInVersions.Ordc2020.Parameters)
                .Summary.Adders!.Rtoffcap,
            6
        );
}

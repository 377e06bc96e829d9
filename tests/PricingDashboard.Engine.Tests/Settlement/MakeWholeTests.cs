using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Settlement;
using PricingDashboard.Engine.Tests.DayAhead;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.Settlement;

/// <summary>100 MW at $20, and a unit of 50 to 100 MW at $60 whose start costs $5,000.</summary>
public class MakeWholeTests
{
    private static readonly Resource Peak = Unit("PEAK", 0, 100, 60) with
    {
        LslMw = 50,
        Status = ResourceStatus.Off,
        Qse = "Q",
    };

    private static readonly CommitmentData Offer = new(1) { StartupCost = 5000, MinEnergyPrice = 60 };

    [Theory]
    [InlineData(true, 7000)]
    [InlineData(false, 0)]
    public void A_start_and_minimum_energy_are_paid_and_charged_to_load(bool isOn, double payment)
    {
        var settled = Settle(Case(120), isOn);

        AssertNear([2400 + payment, 2400], [settled.Load.Amount, settled.Energy.Amount]);
        AssertNear([payment, 0, payment], [settled.MakeWhole, .. settled.Resources.Select(unit => unit.MakeWhole)]);
        Assert.Equal(1000 + payment, settled.Qses.Single(qse => qse.Qse == "Q").NetRevenue, 6);
    }

    [Fact]
    public void A_gain_in_one_hour_counts_against_the_whole_spell()
    {
        // At $100 in the second hour, its 100 MW earn 4,000 more than they cost.
        var source = Case(120, 210);
        source = source with { Resources = [.. source.Resources, Unit("DEAR", 0, 10.5, 100)] };

        var spell = Assert.Single(Settle(source).MakeWholeSpells);

        AssertNear(
            [2, 5000, 9000, 11_000, 3000],
            [spell.Hours, spell.StartupCost, spell.EnergyCost, spell.EnergyRevenue, spell.Payment]
        );
    }

    [Fact]
    public void Minimum_energy_is_paid_no_more_than_the_offer_cap()
    {
        var source = Case(120).Committing(Offer with { MinEnergyPrice = 20_000 });
        var day = source.ClearUnder(CoOptimization.ServiceCases.Rtc2025);

        var settled = SettlementAccumulator.Settle(day[0].Market, day.Select(hour => hour.Result));

        Assert.Equal(5000 + (50 * 5000) - (50 * 20), settled.MakeWhole, 6);
    }

    [Theory]
    [InlineData(3000.0, null, null, 3000)]
    [InlineData(null, 40.0, null, 5000 - (50 * 20))]
    [InlineData(null, null, 45.0, 5000 - (25 * 15))]
    [InlineData(9000.0, 90.0, 90.0, 5000)]
    public void Each_cost_is_held_to_its_own_cap(double? start, double? minimum, double? above, double payment)
    {
        // It sets the price with 75 MW, so only its start is uncovered.
        var capped = Offer with { StartupCap = start, MinEnergyCap = minimum, EnergyCap = above };

        Assert.Equal(payment, Settle(Case(175).Committing(capped)).MakeWhole, 6);
    }

    [Fact]
    public void Each_spell_has_its_own_start() =>
        AssertNear([7000, 7000], Settle(Case(120, 30, 120)).MakeWholeSpells.Select(spell => spell.Payment));

    [Fact]
    public void A_unit_that_is_already_on_line_is_paid_no_start() =>
        Assert.Equal(2000, Settle(Case(120).Committing(Offer with { InitialHours = 3 })).MakeWhole, 6);

    [Fact]
    public void Midnight_ends_a_spell()
    {
        // Eight hours from 16:00, and one of the next day.
        var settled = Settle(Case([.. Enumerable.Repeat(120.0, 9)]));

        AssertNear([5000 + (8 * 2000), 2000], settled.MakeWholeSpells.Select(spell => spell.Payment));
    }

    [Fact]
    public void Service_revenue_counts() =>
        Assert.Equal(7000 - (30 * 4), Settle(Case(120).Needing(AncillaryService.Rrs, 30, (1, 50, 4))).MakeWhole, 6);

    [Fact]
    public void Storage_is_not_eligible()
    {
        var source = Case(120);

        Assert.Equal(
            0,
            Settle(
                source with
                {
                    Resources = [source.Resources[0], Peak with { Kind = ResourceKinds.Storage }],
                }
            ).MakeWhole
        );
    }

    [Fact]
    public void The_payment_is_spread_by_award_and_each_hour_is_charged_by_mw()
    {
        // It runs at 50 and 75 MW, and breaks even at $60 in the second hour, which bears 75 / 125 of the 7,000.
        var bid = new DayAheadBid("B", BidKind.EnergyBid, 0, 35, 500) { Time = CaseTimeline.DefaultTime.AddHours(1) };

        var settled = Settle(Case(120, 140).Bidding(bid));

        Assert.Equal(4200 * 35 / 175.0, settled.Statement.Single(line => line.Line == "makeWholeBids").Amount, 6);
        Assert.Equal(7000 - 840, Assert.Single(settled.Zones).MakeWholeCharge, 6);
    }

    [Fact]
    public void An_hour_in_which_nobody_buys_is_not_charged()
    {
        var source = OneBus(0, Unit("BASE", 0, 100, 20), Peak with { LslMw = 0 })
            .Committing(Offer)
            .Needing(AncillaryService.Rrs, 30, (1, 50, 4));

        Assert.Equal(5000 - 120, Settle(source).Statement.Single(line => line.Line == "makeWholeUncharged").Amount, 6);
    }

    private static MarketCase Case(params double[] loads) =>
        OneBus(0, Unit("BASE", 0, 100, 20), Peak).Over(60, 0, loads).Committing(Offer);

    private static RunSettlement Settle(MarketCase source, bool isOn = true)
    {
        var hours = source.Clear(new() { Gap = 0, MakeWhole = isOn });
        return SettlementAccumulator.Settle(hours[0].Market, hours.Select(hour => hour.Result));
    }
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Checks;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.Solvers;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.DayAhead;

/// <summary>On two buses at $10 and $30, with 60 MW between them.</summary>
public class BidTests
{
    [Theory]
    [InlineData(BidKind.EnergyOffer, 1, 25, 60, 40, 25, 60)] // Displaces G2 and sets the price.
    [InlineData(BidKind.EnergyOffer, 1, 35, 60, 0, 30, 60)]
    [InlineData(BidKind.EnergyBid, 0, 12, 30, 30, 10, 90)]
    [InlineData(BidKind.EnergyBid, 1, 12, 30, 0, 30, 60)]
    [InlineData(BidKind.PtpBid, 0, 25, 30, 30, 20, 30)] // Takes half of the line.
    [InlineData(BidKind.PtpBid, 0, 25, 90, 60, 25, 0)] // Takes all of it and sets its price.
    [InlineData(BidKind.PtpBid, 0, 15, 30, 0, 20, 60)]
    [InlineData(BidKind.CrrOffer, 0, 15, 30, 30, 20, 60)] // Sold, so the line is free.
    [InlineData(BidKind.CrrOffer, 0, 25, 30, 0, 20, 30)] // Kept, so it holds half of the line.
    public void A_step_clears_against_its_price(
        BidKind kind,
        int bus,
        double limit,
        double mw,
        double cleared,
        double price,
        double cheapMw
    )
    {
        var hour = TwoBus
            .Bidding(new DayAheadBid("B", kind, bus, mw, limit) { Sink = kind >= BidKind.PtpBid ? 1 : null })
            .Clear()
            .Single();

        var award = Assert.Single(hour.Commitment().Bids);
        AssertNear([cleared, price, cheapMw], [award.Mw, award.Price, hour.BasePoints[0]]);
    }

    [Fact]
    public void The_check_refuses_a_wrong_award_or_price()
    {
        var source = TwoBus
            .Bidding(new DayAheadBid("B", BidKind.EnergyBid, 0, 30, 12))
            .Needing(AncillaryService.Rrs, 20, (0, 50, 3), (1, 50, 6));
        var hour = source.FirstHour();
        var right = HourClearing.Clear(hour, SolverPath.ActiveSet, default)!;

        Assert.Empty(DayAheadCheck.Faults(hour, right));
        Assert.All(
            [
                right with
                {
                    BidMw = [29],
                },
                right with
                {
                    AwardMw = [0, 20],
                },
                right with
                {
                    Mcpcs = [4],
                },
                right with
                {
                    Mcpcs = [double.NaN],
                },
                right with
                {
                    AwardMw = [10, 0],
                    ShortMw = [10],
                },
            ],
            wrong => Assert.NotEmpty(DayAheadCheck.Faults(hour, wrong))
        );
    }

    [Fact]
    public void A_bid_for_an_hour_that_the_case_lacks_is_named()
    {
        var bid = new DayAheadBid("Late", BidKind.EnergyBid, 1, 5, 100) { Time = CaseTimeline.DefaultTime.AddYears(1) };

        var hour = TwoBus.Bidding(bid).Clear().Single();

        Assert.Contains(hour.Market.Warnings, warning => warning.EndsWith("left out: Late at 2017-08-11 16:00 CDT."));
    }
}

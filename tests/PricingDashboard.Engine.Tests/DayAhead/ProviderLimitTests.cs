using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Tests.CoOptimization;
using static PricingDashboard.Engine.Cases.AncillaryService;
using static PricingDashboard.Engine.Tests.CoOptimization.ServiceCases;
using static PricingDashboard.Engine.Tests.Grids;

namespace PricingDashboard.Engine.Tests.DayAhead;

/// <summary>1,000 MW are bought of a generator at $9, and of a limited provider at $2.</summary>
public class ProviderLimitTests
{
    private static readonly Resource Load = new("LOAD", 0, 0, 2000) { Kind = ResourceKinds.NonControllableLoad };

    private static readonly Resource Fast = Unit("FAST", 0, 2000, 900) with { Status = ResourceStatus.OnFfrRrs };

    [Theory]
    [InlineData(Rrs, true, 600, 9)]
    [InlineData(Ecrs, true, 500, 9)]
    [InlineData(NonSpin, true, 1000, 2)]
    [InlineData(Rrs, false, 1000, 2)]
    public void Loads_give_at_most_their_share(AncillaryService service, bool isOn, double mw, double mcpc) =>
        AssertNear([mw, mcpc], Clear(Load, service, isOn));

    [Fact]
    public void Fast_frequency_response_gives_at_most_450_mw() => AssertNear([450, 9], Clear(Fast, Rrs, true));

    [Fact]
    public void A_stores_schedule_keeps_to_the_limit()
    {
        var store = Fast with { Kind = ResourceKinds.Storage, StateOfChargeMwh = 5000 };

        AssertNear([450, 9], Clear(store, Rrs, true));
    }

    [Fact]
    public void A_unit_is_committed_for_what_loads_may_not_give()
    {
        var source = OneBus(
                100,
                Unit("G", 0, 100, 20),
                Load,
                Unit("PEAK", 0, 400, 50) with
                {
                    Status = ResourceStatus.Off,
                }
            )
            .Wanting(Rrs, (1000, 900))
            .Offering(1, Rrs, (2000, 2))
            .Offering(2, Rrs, (400, 9))
            .Committing(new CommitmentData(2) { StartupCost = 1000 });

        AssertNear([0, 600, 400], source.ClearUnder(Rtc2025).Single().Awards(Rrs));
    }

    private static double[] Clear(Resource limited, AncillaryService service, bool isOn)
    {
        var hour = OneBus(100, Unit("G", 0, 3000, 20), limited)
            .Wanting(service, (1000, 900))
            .Offering(0, service, (2000, 9))
            .Offering(1, service, (2000, 2))
            .ClearUnder(Rtc2025 with { DayAhead = Rtc2025.DayAhead with { ProviderLimits = isOn } })
            .Single();
        return [hour.Awards(service)[1], hour.Of(service).Mcpc];
    }
}

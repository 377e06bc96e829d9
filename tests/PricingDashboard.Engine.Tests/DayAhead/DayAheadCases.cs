using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Clearing;
using PricingDashboard.Engine.DayAhead;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Solvers;

namespace PricingDashboard.Engine.Tests.DayAhead;

internal static class DayAheadCases
{
    public static List<Priced> Clear(this MarketCase source, DayAheadParameters? rules = null) =>
        source.ClearUnder(Grids.Ordc2015 with { DayAhead = rules ?? new() { Gap = 0 } });

    public static List<Priced> ClearUnder(this MarketCase source, MarketParameters version)
    {
        var market = Market.Create(source, version, new() { Market = MarketKind.DayAhead });
        return [.. market.Price().Select(result => new Priced(market, result))];
    }

    /// <summary>What the first hour is given, before any commitment.</summary>
    public static MarketHour FirstHour(this MarketCase source, MarketParameters? version = null)
    {
        var market = Market.Create(source, version ?? Grids.Ordc2015, new() { Market = MarketKind.DayAhead });
        var work = new IntervalWork(market, 0, null, new(SolverPath.FastThenGeneral, default));
        new HourLimitsStage(market, new(market)).Run(work);
        new HourOffersStage(market).Run(work);
        return work.Hour;
    }

    public static MarketCase Committing(this MarketCase source, params CommitmentData[] units) =>
        source with
        {
            DayAhead = source.DayAhead with { Commitments = units },
        };

    public static MarketCase Bidding(this MarketCase source, params DayAheadBid[] bids) =>
        source with
        {
            DayAhead = source.DayAhead with { Bids = bids },
        };

    public static MarketCase Needing(
        this MarketCase source,
        AncillaryService service,
        double mw,
        params (int Resource, double Mw, double Price)[] offers
    ) =>
        source with
        {
            Services = new()
            {
                Plan = [.. source.Services.Plan, new(service, new([-1], [new(mw + 5, SelfArrangedMw: 5)]))],
                Offers =
                [
                    .. source.Services.Offers,
                    .. offers.Select(offer => new ServiceOfferSeries(
                        offer.Resource,
                        service,
                        new(
                            [-1],
                            [
                                [new(offer.Mw, offer.Price)],
                            ]
                        )
                    )),
                ],
            },
        };

    public static double[] Figures(this Priced hour, AncillaryService service)
    {
        var own = hour.Summary.Services.Single(result => result.Service == service);
        return [own.Mcpc, own.AwardedMw, own.ShortageMw];
    }

    public static HourCommitment Commitment(this Priced hour) => hour.Result.Detail.Commitment!;
}

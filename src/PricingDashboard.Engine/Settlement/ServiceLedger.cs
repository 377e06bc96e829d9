using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Settlement;

/// <summary>One QSE's position in one service over a co-optimized run.</summary>
/// <param name="Qse">Null for resources that name none.</param>
/// <param name="Service">Which.</param>
/// <param name="AwardedMwh">Awards times their hours.</param>
/// <param name="OwedMwh">
/// The responsibilities in the case, which stand for day-ahead awards, self-arranged MW and trades. Zero in a day-ahead
/// run.
/// </param>
/// <param name="Amount">$; a negative one is a payment to the QSE.</param>
public sealed record ServiceSettlement(
    string? Qse,
    AncillaryService Service,
    double AwardedMwh,
    double OwedMwh,
    double Amount
)
{
    public double ImbalanceMwh => AwardedMwh - OwedMwh;
}

/// <summary>
/// Settles awards less responsibilities at each interval's MCPC and adder, which is what weighting a quarter
/// hour's by awards comes to.
/// </summary>
internal sealed class ServiceLedger(Market market)
{
    private readonly Dictionary<
        (string? Qse, AncillaryService Service),
        (double AwardedMwh, double OwedMwh, double Amount)
    > accounts = [];

    public void Add(IntervalResult result, double hours)
    {
        if (result.Summary.Services.Count == 0)
        {
            return;
        }

        var awards = result.Detail.Awards.ToLookup(award => award.Service);
        var serviceOnly = (result.Detail.Commitment?.ServiceOnlyAwards ?? [])
            .Where(award => award.Mw > 0)
            .Select(award => (Offer: market.Case.DayAhead.ServiceOnlyOffers[award.Offer], award.Mw));
        var responsible = market.Design.Commits ? [] : market.Timeline.Resources(result.Summary.Index);
        foreach (var (service, mcpc) in result.Summary.Services.Select(priced => (priced.Service, priced.Price)))
        {
            foreach (var award in awards[service])
            {
                Book(market.Case.Resources[award.Resource].Qse, service, award.Mw * hours, 0, mcpc);
            }

            foreach (var (offer, mw) in serviceOnly.Where(award => award.Offer.Service == service))
            {
                Book(offer.Qse, service, mw * hours, 0, mcpc);
            }

            foreach (var unit in responsible.Where(unit => unit.ResponsibilityMw(service) > 0))
            {
                Book(unit.Qse, service, 0, unit.ResponsibilityMw(service) * hours, mcpc);
            }
        }
    }

    public IReadOnlyList<ServiceSettlement> Finish() =>
        [
            .. accounts
                .OrderBy(entry => entry.Key.Qse, StringComparer.Ordinal)
                .ThenBy(entry => entry.Key.Service)
                .Select(entry => new ServiceSettlement(
                    entry.Key.Qse,
                    entry.Key.Service,
                    entry.Value.AwardedMwh,
                    entry.Value.OwedMwh,
                    entry.Value.Amount
                )),
        ];

    public double AmountOf(string? qse) =>
        accounts.Where(entry => entry.Key.Qse == qse).Sum(entry => entry.Value.Amount);

    /// <summary>The QSEs that sell only through service-only offers.</summary>
    public IEnumerable<QseSettlement> WithoutResources() =>
        accounts
            .Keys.Select(key => key.Qse)
            .Except(market.Case.Resources.Select(unit => unit.Qse))
            .Order(StringComparer.Ordinal)
            .Select(qse => new QseSettlement(qse, default, new() { ServiceAmount = AmountOf(qse) }));

    private void Book(string? qse, AncillaryService service, double awardedMwh, double owedMwh, double mcpc)
    {
        var before = accounts.GetValueOrDefault((qse, service));
        accounts[(qse, service)] = (
            before.AwardedMwh + awardedMwh,
            before.OwedMwh + owedMwh,
            before.Amount - ((awardedMwh - owedMwh) * mcpc)
        );
    }
}

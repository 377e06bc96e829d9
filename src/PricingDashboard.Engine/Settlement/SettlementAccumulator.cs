using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Settlement;

/// <summary>
/// Settles a run from its intervals, given once and in order. Of each quarter hour it keeps only zone, hub and system
/// prices.
/// </summary>
public sealed class SettlementAccumulator
{
    private const int PositionColumns = 4;
    private const int ResourceColumns = 3;

    private readonly Market market;
    private readonly PointPricer pricer;
    private readonly ServiceLedger services;
    private readonly StatementLedger statement;
    private readonly MakeWholeLedger makeWhole;
    private readonly RepaymentLedger repayment;
    private readonly IGrouping<string?, int>[] qses;
    private readonly QuarterHourAverager injections;
    private readonly QuarterHourAverager zoneLoads;
    private readonly QuarterHourAverager positions;
    private readonly EnergyAccount[] byResource;
    private readonly EnergyAccount[] byZone;
    private readonly ImbalanceAccount[] byQse;
    private readonly List<SettledQuarter> quarters = [];
    private readonly (int Point, List<double> Prices)[] series;
    private IntervalResult? previous;

    public SettlementAccumulator(Market market)
    {
        this.market = market;
        pricer = new(market);
        services = new(market);
        statement = new(market);
        var resources = market.Case.Resources;
        qses =
        [
            .. Enumerable
                .Range(0, resources.Count)
                .GroupBy(r => resources[r].Qse)
                .OrderBy(qse => qse.Key, StringComparer.Ordinal),
        ];

        // The last zone account is for buses in none.
        byResource = new EnergyAccount[resources.Count];
        byZone = new EnergyAccount[Points.Zones.Count + 1];
        makeWhole = new(market, byZone.Length);
        repayment = new(market, byZone.Length);
        byQse = new ImbalanceAccount[qses.Length];
        injections = new(ResourceColumns * byResource.Length);
        zoneLoads = new(2 * byZone.Length);
        positions = new(PositionColumns * byQse.Length);
        series =
        [
            .. Enumerable
                .Range(0, Points.All.Count)
                .Skip(market.Case.Buses.Count)
                .Select(point => (point, new List<double>())),
        ];
    }

    private SettlementPoints Points => pricer.Points;

    public static RunSettlement Settle(Market market, IEnumerable<IntervalResult> intervals)
    {
        var accumulator = new SettlementAccumulator(market);
        foreach (var interval in intervals)
        {
            accumulator.Add(interval);
        }

        return accumulator.Finish();
    }

    public void Add(IntervalResult result)
    {
        var (summary, detail) = result;
        var lmps = market.Lmps(summary.Index, detail.Prices);
        var loads = market.Timeline.Loads(summary.Index);
        var start = summary.Time;
        var end = pricer.EndOf(summary);
        var hours = (end - start).TotalHours;
        double[] injectedMw =
        [
            .. market.Case.Resources.Select(
                (unit, r) => unit.IsLoad() ? -detail.BasePointMw[r] : detail.BasePointMw[r]
            ),
        ];
        statement.AddInterval(result, hours, lmps, loads, injectedMw);
        services.Add(result, hours);
        var ownPrices = market.ResourceLmps(result, lmps);
        var zoneValues = ZoneLoads(lmps, loads);
        makeWhole.Add(result, previous, ownPrices, zone => zoneValues[2 * zone]);
        repayment.Add(result, hours, ownPrices, zone => zoneValues[2 * zone]);
        Book(
            pricer.Add(summary, lmps, loads),
            injections.Add(start, end, Earnings(injectedMw, ownPrices)),
            zoneLoads.Add(start, end, zoneValues),
            positions.Add(start, end, Positions(result))
        );
        previous = result;
    }

    public RunSettlement Finish()
    {
        Book(pricer.Finish(), injections.Finish(), zoneLoads.Finish(), positions.Finish());
        makeWhole.CloseDay();
        var billed = byZone
            .Select(
                (load, z) => load with { Amount = load.Amount + makeWhole.LoadCharges[z] + repayment.LoadCharges[z] }
            )
            .ToList();
        return new()
        {
            Quarters = [.. quarters],
            Series = [.. series.Select(entry => new PointSeries(Points.All[entry.Point], [.. entry.Prices]))],
            Zones =
            [
                .. billed
                    .Select(
                        (load, z) =>
                            new ZoneSettlement(ZoneName(z), load)
                            {
                                MakeWholeCharge = makeWhole.LoadCharges[z],
                                RepaymentCharge = repayment.LoadCharges[z],
                            }
                    )
                    .Where(zone => zone.Zone is not null || zone.Load.Mwh > 0),
            ],
            Qses =
            [
                .. qses.Select(
                    (qse, q) =>
                        new QseSettlement(
                            qse.Key,
                            EnergyAccount.Sum(qse.Select(r => byResource[r])),
                            byQse[q] with
                            {
                                ServiceAmount = services.AmountOf(qse.Key),
                            }
                        )
                        {
                            MakeWhole = qse.Sum(r => makeWhole.Payments[r]),
                            Repayment = qse.Sum(r => repayment.Payments[r]),
                        }
                ),
                .. services.WithoutResources(),
            ],
            Services = services.Finish(),
            Resources =
            [
                .. market.Case.Resources.Select(
                    (unit, r) =>
                        new ResourceSettlement(unit, ZoneName(ZoneOf(unit.Bus)), byResource[r])
                        {
                            MakeWhole = makeWhole.Payments[r],
                            Repayment = repayment.Payments[r],
                        }
                ),
            ],
            MakeWholeSpells = makeWhole.Spells,
            CongestionRent = statement.CongestionRent,
            FloorAmount = statement.FloorAmount,
            Statement = statement.Finish(
                EnergyAccount.Sum(billed),
                EnergyAccount.Sum(byResource),
                makeWhole,
                repayment
            ),
        };
    }

    /// <summary>For each resource its MW, its price, and its $/h at that price.</summary>
    private static double[] Earnings(double[] injectedMw, double[] prices)
    {
        var values = new double[ResourceColumns * prices.Length];
        for (var r = 0; r < prices.Length; r++)
        {
            var column = ResourceColumns * r;
            values[column] = injectedMw[r];
            values[column + 1] = prices[r];
            values[column + 2] = StatementLedger.Worth(injectedMw[r], prices[r]);
        }

        return values;
    }

    private int ZoneOf(int bus) => Points.ZoneOf[bus] ?? Points.Zones.Count;

    private string? ZoneName(int zone) => Points.Zones.ElementAtOrDefault(zone)?.Name;

    /// <summary>For each zone its MW, then its $/h at LMPs.</summary>
    private double[] ZoneLoads(double[] lmps, double[] loads)
    {
        var values = new double[2 * byZone.Length];
        for (var bus = 0; bus < lmps.Length; bus++)
        {
            if (loads[bus] > 0 && !double.IsNaN(lmps[bus]))
            {
                var column = 2 * ZoneOf(bus);
                values[column] += loads[bus];
                values[column + 1] += loads[bus] * lmps[bus];
            }
        }

        return values;
    }

    private double[] Positions(IntervalResult result)
    {
        var values = new double[PositionColumns * qses.Length];
        if (market.Parameters.Ordc is { } ordc && result.Summary.Adders is { } system)
        {
            // Reserves do not depend on offers, so mitigation need not be repeated.
            var resources = market.Resources(
                result with
                {
                    Detail = result.Detail with { Reference = null },
                },
                previous
            );
            var mainIsland = result.Detail.Prices.Islands[0].Island;
            foreach (var (q, qse) in qses.Index())
            {
                var column = PositionColumns * q;
                var counted = qse.Where(r => market.IslandOf(resources[r].Resource.Bus) == mainIsland).ToList();
                (values[column], values[column + 1], values[column + 2], values[column + 3]) = ReservePosition.Of(
                    [.. counted.Select(r => resources[r])],
                    [.. counted.Select(r => result.Detail.BasePointMw[r])],
                    ordc,
                    system,
                    market.Revision
                );
            }
        }

        return values;
    }

    // Every averager is given the same periods, so they complete the same quarter hours.
    private void Book(
        IReadOnlyList<QuarterHourPrices> completed,
        IReadOnlyList<QuarterHour> injected,
        IReadOnlyList<QuarterHour> loads,
        IReadOnlyList<QuarterHour> held
    )
    {
        foreach (var (i, prices) in completed.Index())
        {
            BookResources(prices, injected[i].Values);
            BookImbalances(prices, held[i].Values);
            var load = BookLoad(prices, loads[i].Values);
            quarters.Add(
                new(
                    prices.Start,
                    prices.Hours,
                    prices.Rtrsvpor,
                    prices.Rtrsvpoff,
                    load.Mwh,
                    load.MeanPrice ?? double.NaN
                )
            );
            Array.ForEach(series, entry => entry.Prices.Add(prices.Price(entry.Point)));
        }
    }

    private void BookResources(QuarterHourPrices prices, double[] means)
    {
        for (var r = 0; r < byResource.Length; r++)
        {
            var mean = means.AsSpan(ResourceColumns * r);
            byResource[r] += At(prices, mean[0], mean[1]);
            statement.AddResource(prices, mean[0], mean[1], mean[2]);
        }
    }

    private void BookImbalances(QuarterHourPrices prices, double[] means)
    {
        for (var q = 0; q < byQse.Length; q++)
        {
            var mean = means.AsSpan(PositionColumns * q);
            byQse[q] += ImbalanceAccount.Of(new(mean[0], mean[1], mean[2], mean[3]), prices);
        }
    }

    // Load pays its zone's energy-weighted price, RTSPPEW.
    private EnergyAccount BookLoad(QuarterHourPrices prices, double[] means)
    {
        EnergyAccount total = default;
        for (var zone = 0; zone < byZone.Length; zone++)
        {
            var mw = means[2 * zone];
            var lmp = means[(2 * zone) + 1] / mw;
            var payment = At(prices, mw, lmp);
            statement.AddLoad(prices, mw, lmp);
            byZone[zone] = byZone[zone] + payment;
            total += payment;
        }

        return total;
    }

    private EnergyAccount At(QuarterHourPrices prices, double mw, double lmp) =>
        EnergyAccount.Of(mw * prices.Hours, lmp, prices.Adders, market.Parameters.SettlementFloor);
}

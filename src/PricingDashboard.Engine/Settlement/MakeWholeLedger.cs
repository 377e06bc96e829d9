using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.DayAhead;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Settlement;

/// <summary>
/// Pays each unit that the day-ahead market commits what its revenue leaves uncovered (Nodal Protocols 4.6.2.3), and
/// charges that to those who buy in the same hours.
/// </summary>
/// <param name="market">It books nothing unless this makes units whole.</param>
/// <param name="zoneCount">How many accounts load has.</param>
internal sealed class MakeWholeLedger(Market market, int zoneCount)
{
    /// <summary>$: a marginal unit's revenue misses its cost by less than this, in the solver's rounding.</summary>
    private const double Negligible = 1e-4;

    private readonly List<Hour> day = [];
    private readonly List<MakeWholeSpell> spells = [];

    /// <summary>Those that are paid, a day at a time and then in the case's order.</summary>
    public IReadOnlyList<MakeWholeSpell> Spells => spells;

    /// <summary>$ by resource.</summary>
    public double[] Payments { get; } = new double[market.Case.Resources.Count];

    /// <summary>$ by zone.</summary>
    public double[] LoadCharges { get; } = new double[zoneCount];

    /// <summary>$ to energy bids and PTP obligations.</summary>
    public double BidCharge { get; private set; }

    /// <summary>$ paid in hours in which nobody buys.</summary>
    public double Uncharged { get; private set; }

    private IReadOnlyList<CommitmentData> Eligible =>
        field ??= [
            .. new CommittableUnits(market).All.Where(unit =>
                market.Case.Resources[unit.Resource].Kind != ResourceKinds.Storage
            ),
        ];

    /// <param name="result">The next hour.</param>
    /// <param name="previous">The one before it.</param>
    /// <param name="prices">By resource.</param>
    /// <param name="zoneMw">Gives the load that a zone is billed for.</param>
    public void Add(IntervalResult result, IntervalResult? previous, double[] prices, Func<int, double> zoneMw)
    {
        if (!market.Parameters.DayAhead.MakeWhole || result.Detail.Commitment is not { } commitment)
        {
            return;
        }

        var index = result.Summary.Index;
        if (day.Count > 0 && (market.Timeline.FollowsGap(index) || market.ChunkOf(index) != market.ChunkOf(index - 1)))
        {
            CloseDay();
        }

        var bidMw = commitment
            .Bids.Where(award => market.Case.DayAhead.Bids[award.Bid].Kind is BidKind.EnergyBid or BidKind.PtpBid)
            .Sum(award => award.Mw);
        double[] loadMw = [.. Enumerable.Range(0, zoneCount).Select(zoneMw)];
        day.Add(new(result.Summary.Time, UnitHours(result, previous, prices), loadMw, bidMw));
    }

    /// <summary>Settles the hours so far. Each day is a market of its own, so a spell ends with it.</summary>
    public void CloseDay()
    {
        var paid = new double[day.Count];
        for (var u = 0; day.Count > 0 && u < Eligible.Count; u++)
        {
            for (var first = 0; first < day.Count; first++)
            {
                var hours = day.Skip(first).Select(hour => hour.Units[u]).TakeWhile(own => own is not null);
                UnitHour[] spell = [.. hours.OfType<UnitHour>()];
                Pay(Eligible[u].Resource, day[first].Start, spell, paid.AsSpan(first));
                first += spell.Length;
            }
        }

        foreach (var (hour, amount) in day.Zip(paid))
        {
            Charge(hour, amount);
        }

        day.Clear();
    }

    /// <summary>By eligible unit; null where it is off line.</summary>
    private UnitHour?[] UnitHours(IntervalResult result, IntervalResult? previous, double[] prices)
    {
        var (summary, detail) = result;
        var offered = Eligible.Count == 0 ? [] : market.Resources(result, previous);
        var mcpcs = summary.Services.ToDictionary(service => service.Service, service => service.Price);
        var services = detail.Awards.ToLookup(award => award.Resource, award => award.Mw * mcpcs[award.Service]);
        return [.. Eligible.Select(Of)];

        UnitHour? Of(CommitmentData unit)
        {
            var r = unit.Resource;
            var hoursOn = detail.Commitment!.Hours[r];
            var mw = detail.BasePointMw[r];
            var startup = hoursOn == 1 ? Math.Min(unit.StartupCost, unit.StartupCap ?? double.PositiveInfinity) : 0;
            return hoursOn > 0
                ? new(
                    mw,
                    startup,
                    offered[r].CostAt(mw) - MinEnergyExcess(unit) - EnergyExcess(unit, mw),
                    StatementLedger.Worth(mw, prices[r]),
                    services[r].Sum()
                )
                : null;
        }

        // The offer cap has clipped only the curve above LSL.
        double MinEnergyExcess(CommitmentData unit)
        {
            var sced = offered[unit.Resource];
            var lsl = sced.Resource.LslMw;
            var cost = sced.CostAt(lsl);
            var fixedCost = market.Case.Resources[unit.Resource].FixedCost;
            var overOfferCap = (cost - fixedCost - (summary.OfferCap * lsl)) ?? 0;
            var overOwnCap = (cost - (unit.MinEnergyCap * lsl)) ?? 0;
            return Math.Max(0, Math.Max(overOfferCap, overOwnCap));
        }

        double EnergyExcess(CommitmentData unit, double mw)
        {
            var sced = offered[unit.Resource];
            if (unit.EnergyCap is not double cap || sced is not { Curve: { } curve, Resource.Offer: { } offer })
            {
                return 0;
            }

            var capped = sced with
            {
                Resource = sced.Resource with { Offer = offer.Clip(double.NegativeInfinity, cap) },
                Curve = curve.Clip(double.NegativeInfinity, cap),
            };
            var lsl = sced.Resource.LslMw;
            return sced.CostAt(mw) - sced.CostAt(lsl) - (capped.CostAt(mw) - capped.CostAt(lsl));
        }
    }

    /// <summary>Spreads a spell's payment over its hours by their energy, or evenly if it has none.</summary>
    private void Pay(int resource, DateTimeOffset start, UnitHour[] hours, Span<double> paid)
    {
        var spell = new MakeWholeSpell(
            market.Case.Resources[resource],
            start,
            hours.Length,
            hours.Sum(hour => hour.StartupCost),
            hours.Sum(hour => hour.EnergyCost),
            hours.Sum(hour => hour.EnergyRevenue),
            hours.Sum(hour => hour.ServiceRevenue)
        );
        if (spell.Payment <= Negligible)
        {
            return;
        }

        spells.Add(spell);
        Payments[resource] += spell.Payment;
        var mwh = hours.Sum(hour => Math.Max(0, hour.Mw));
        for (var h = 0; h < hours.Length; h++)
        {
            paid[h] += spell.Payment * (mwh > 0 ? Math.Max(0, hours[h].Mw) / mwh : 1.0 / hours.Length);
        }
    }

    private void Charge(Hour hour, double amount)
    {
        var boughtMw = hour.LoadMw.Sum() + hour.BidMw;
        if (boughtMw <= 0)
        {
            Uncharged += amount;
            return;
        }

        BidCharge += amount * hour.BidMw / boughtMw;
        for (var zone = 0; zone < zoneCount; zone++)
        {
            LoadCharges[zone] += amount * hour.LoadMw[zone] / boughtMw;
        }
    }

    private sealed record Hour(DateTimeOffset Start, UnitHour?[] Units, double[] LoadMw, double BidMw);

    private sealed record UnitHour(
        double Mw,
        double StartupCost,
        double EnergyCost,
        double EnergyRevenue,
        double ServiceRevenue
    );
}

using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Engine.Reserves;

namespace PricingDashboard.Engine.Backcast;

/// <summary>
/// Published intervals priced again under some rules, with dispatch held fixed. Each array has a value for each
/// interval, or NaN.
/// </summary>
public sealed class BackcastRun
{
    // The penalty curve ends this far above the offer cap, so such a lambda belongs to that cap's own rules.
    private const double PenaltyAboveCap = 1;

    public BackcastRun(BackcastIntervals intervals, RulesCalendar rules)
    {
        var rows = intervals.Rows;
        var count = intervals.Count;
        Intervals = intervals;
        Rules = count == 0 ? rules : rules.During(rows[0].Time, rows[^1].Time);
        Lambda = new double[count];
        Rtoffcap = new double[count];
        Rtorpa = new double[count];
        Rtoffpa = new double[count];
        Price = new double[count];
        var curves = Rules.Periods.Select(period => ByGroup(period.Parameters.Ordc)).ToArray();
        var at = 0;
        for (var i = 0; i < count; i++)
        {
            ref readonly var row = ref rows[i];
            at = Rules.IndexAt(row.Time, at);
            var period = Rules.Periods[at];
            var clipped = !period.LambdaMayPassCap && row.Lambda > period.Parameters.OfferCap + PenaltyAboveCap;
            var lambda = clipped ? period.Parameters.OfferCap!.Value : row.Lambda;
            Clipped += clipped ? 1 : 0;
            Lambda[i] = lambda;
            Rtoffcap[i] = row.Rtoffcap;
            Rtorpa[i] = double.NaN;
            Rtoffpa[i] = double.NaN;
            Price[i] = double.NaN;
            if (curves[at] is not { } byGroup)
            {
                Price[i] = lambda;
                WithoutOrdc++;
            }
            else if (!row.HasReserves)
            {
                WithoutReserves++;
            }
            else if (!double.IsNaN(lambda))
            {
                // Without a PRC, RTOFFCAP stands as published: ERCOT has applied the low-PRC rule to it.
                var prc = double.IsNaN(row.Prc) ? double.PositiveInfinity : row.Prc;
                var adders = Ordc.Adders(byGroup[intervals.Group[i]], row.Time, lambda, row.Rtolcap, row.Rtoffcap, prc);
                Rtoffcap[i] = adders.Rtoffcap;
                Rtorpa[i] = adders.Rtorpa;
                Rtoffpa[i] = adders.Rtoffpa;
                Price[i] = PriceComponents.Price(lambda, adders.Rtorpa);
                OfflineDropped += adders.Rtoffcap == row.Rtoffcap ? 0 : 1;
            }
        }
    }

    public BackcastIntervals Intervals { get; }

    /// <summary>Only the periods that the intervals span.</summary>
    public RulesCalendar Rules { get; }

    /// <summary>After clipping to the offer cap.</summary>
    public double[] Lambda { get; }

    /// <summary>After the version's low-PRC rule.</summary>
    public double[] Rtoffcap { get; }

    public double[] Rtorpa { get; }
    public double[] Rtoffpa { get; }

    /// <summary>Lambda plus RTORPA; lambda alone where the rules have no ORDC.</summary>
    public double[] Price { get; }

    public int Clipped { get; }
    public int WithoutOrdc { get; }
    public int WithoutReserves { get; }
    public int OfflineDropped { get; }

    /// <summary>What a reader of these figures must know.</summary>
    public IEnumerable<string> Warnings()
    {
        (int Count, string Text)[] counted =
        [
            (Clipped, "lambda is above the offer cap, and is clipped to it"),
            (
                Rules.Id == RulesCalendar.InForceId ? WithoutOrdc : 0,
                "there are no adders: the ORDC ran from 1 June 2014 to 4 December 2025"
            ),
            (WithoutReserves, "RTOLCAP or RTOFFCAP is missing, so there is no adder or price"),
            (OfflineDropped, "PRC is at or below the version's low-PRC level, so RTOFFCAP counts as zero"),
        ];
        return counted
            .Where(note => note.Count > 0)
            .Select(note => $"In {note.Count:N0} of {Intervals.Count:N0} intervals {note.Text}.")
            .Concat(Rules.Periods.Select(period => period.Doubt).OfType<string>().Distinct());
    }

    /// <summary>
    /// The parameters with each season and block's distribution as their one curve, so that pricing needs no clock.
    /// </summary>
    internal static OrdcParameters[]? ByGroup(OrdcParameters? ordc) =>
        ordc is null ? null
        : ordc.SingleCurve is not null ? [.. Enumerable.Repeat(ordc, BackcastIntervals.Groups)]
        :
        [
            .. ordc
                .Distributions.OrderBy(group => BackcastIntervals.GroupNumber(group.Season, group.Block))
                .Select(group =>
                    ordc with
                    {
                        SingleCurve = new() { Mu = group.Mu, Sigma = group.Sigma },
                    }
                ),
        ];
}

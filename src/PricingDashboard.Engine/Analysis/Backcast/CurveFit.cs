using MathNet.Numerics.Distributions;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;

namespace PricingDashboard.Engine.Backcast;

public enum FitShape
{
    Pooled,
    Seasons,
    Blocks,
}

/// <summary>The fit to some hours. Null is every season, or every block.</summary>
public sealed record FittedGroup(Season? Season, int? Block, FittedCurve Curve);

/// <summary>
/// Mu and sigma from published adders, given the rules' VOLL, X and delta. An adder over its greatest value is a normal
/// tail, so its quantile is linear in mu and sigma: no search is needed.
/// </summary>
public sealed class CurveFit
{
    // Weights need only sigma's order of size.
    private const double TypicalSigmaMw = 1300;
    private const double MinDoubtMw = 1;
    private const double MinRoundingSteps = 4;

    private readonly List<CurveReading> readings = [];
    private readonly double step;

    public CurveFit(BackcastIntervals intervals, RulesCalendar rules)
    {
        static bool InCents(double adder) => !(Math.Abs(adder - Math.Round(adder, 2)) > 1e-9);
        step = intervals.Rows.All(row => InCents(row.Rtorpa) && InCents(row.Rtoffpa)) ? 0.01 : 0.0001;
        var at = 0;
        foreach (var (i, row) in intervals.Rows.Index())
        {
            at = rules.IndexAt(row.Time, at);
            if (rules.Periods[at].Parameters.Ordc is { } ordc && row.HasReserves)
            {
                Parent = rules.Periods[at].Version;
                Read(row, intervals.Group[i], ordc);
            }
        }
    }

    /// <summary>
    /// The rules of the last interval with an ORDC, which a fitted version keeps. Null where there is none.
    /// </summary>
    public ParameterVersion? Parent { get; }

    public IReadOnlyList<FittedGroup> Fit(FitShape shape)
    {
        IEnumerable<(Season? Season, int? Block)> groups = shape switch
        {
            FitShape.Pooled => [(null, null)],
            FitShape.Seasons => Enum.GetValues<Season>().Select(season => ((Season?)season, (int?)null)),
            _ => Enum.GetValues<Season>()
                .SelectMany(season =>
                    Enumerable.Range(1, ReserveErrorDistribution.Blocks).Select(block => ((Season?)season, (int?)block))
                ),
        };
        return
        [
            .. groups.Select(group => new FittedGroup(
                group.Season,
                group.Block,
                FittedCurve.Of(readings.FindAll(r => Covers(group, r.Group)))
            )),
        ];
    }

    /// <summary>The parent with the fitted curves. Hours that the data do not determine keep the parent's.</summary>
    /// <exception cref="InputException">None is determined.</exception>
    public MarketParameters Apply(FitShape shape)
    {
        var fitted = Fit(shape).Where(group => group.Curve.Undetermined is null).ToList();
        if (fitted.Count == 0 || Parent?.Parameters.Ordc is not { } ordc)
        {
            throw new InputException("The published adders do not determine mu and sigma.");
        }

        var kept = BackcastRun.ByGroup(ordc)!;
        SingleCurve CurveOf(int number)
        {
            var curve = fitted.Find(group => Covers((group.Season, group.Block), number))?.Curve;
            var old = Ordc.CurvesAt(kept[number], default, 0);
            return new() { Mu = Math.Round(curve?.Mu ?? old.Mu, 2), Sigma = Math.Round(curve?.Sigma ?? old.Sigma, 2) };
        }

        ReserveErrorDistribution Refit(ReserveErrorDistribution group)
        {
            var curve = CurveOf(BackcastIntervals.GroupNumber(group.Season, group.Block));
            return group with { Mu = curve.Mu, Sigma = curve.Sigma };
        }

        var refitted =
            shape == FitShape.Pooled
                ? ordc with
                {
                    SingleCurve = CurveOf(0),
                }
                : ordc with
                {
                    SingleCurve = null,
                    Distributions = [.. ordc.Distributions.Select(Refit)],
                };
        return Parent.Parameters with { Ordc = refitted with { ShiftIncludedInMu = ordc.SigmaShift } };
    }

    private static bool Covers((Season? Season, int? Block) group, int number) =>
        (group.Season is null || (int)group.Season == number / ReserveErrorDistribution.Blocks)
        && (group.Block is null || group.Block == (number % ReserveErrorDistribution.Blocks) + 1);

    private void Read(PublishedInterval row, int group, OrdcParameters ordc)
    {
        var value = ordc.Voll - row.Lambda;
        var delta = ordc.Delta;

        // At VOLL the adders may have been cut to fit.
        if (row.Rtorpa + double.MaxNumber(row.Rtordpa, 0) >= value - 0.01)
        {
            return;
        }

        Add(row.Rtoffpa, value * (1 - delta), row.Rtolcap + row.Rtoffcap, 1, 1);
        if (row.Rtorpa > Ordc.Floor(ordc, row.Rtolcap) + step)
        {
            Add(
                row.Rtorpa - row.Rtoffpa,
                value * delta,
                row.Rtolcap,
                delta,
                Math.Round(delta / double.Hypot(delta, 1 - delta), 3)
            );
        }

        void Add(double adder, double greatest, double reservesMw, double ofMu, double ofSigma)
        {
            var least = MinRoundingSteps * step;
            if (reservesMw > ordc.MinimumContingencyMw && adder >= least && adder <= greatest - least)
            {
                var z = -Normal.InvCDF(0, 1, adder / greatest);
                var doubt = ofSigma * TypicalSigmaMw * (step / 2 / greatest) / Normal.PDF(0, 1, z);
                readings.Add(
                    new(group, ofMu, ofSigma * z, reservesMw - ordc.MinimumContingencyMw, Math.Max(doubt, MinDoubtMw))
                );
            }
        }
    }
}

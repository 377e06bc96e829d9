using MathNet.Numerics;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Reserves;

/// <summary>The operating reserve demand curve: sections 5.2.1 to 5.3 of ERCOT's ORDC methodology.</summary>
public static class Ordc
{
    /// <summary>The interval with its adders under these parameters, whatever it was priced with.</summary>
    public static IntervalSummary Price(IntervalSummary summary, MarketParameters parameters) => summary with
    {
        Adders = parameters.Ordc is { } ordc
            ? Adders(ordc, summary.Time, summary.SystemLambda, Rtolcap(summary.Reserves, ordc), Rtoffcap(summary.Reserves, ordc))
            : null,
    };

    public static double Rtolcap(ReserveComponents r, OrdcParameters ordc) =>
        ((1 - ordc.DiscountFactor) * r.Rthsl) - r.Rtbp + Rtclrcap(r, ordc) + r.Rtnclrrrs - r.Rtolnsrs;

    public static double Rtclrcap(ReserveComponents r, OrdcParameters ordc) =>
        ordc.ReserveFormula == 1 ? r.Rtclrreg + r.Rtclrrrs : r.Rtclrbp - r.Rtclrlsl - r.Rtclrns;

    public static double Rtoffcap(ReserveComponents r, OrdcParameters ordc) =>
        ((1 - ordc.DiscountFactor) * r.Hslgenoff30) + r.Rtclrns + r.Rtolnsrs + r.Rtoffcch + (ordc.ReserveFormula == 1 ? r.Rtnclrns : 0);

    public static ReserveAdders Adders(OrdcParameters ordc, DateTimeOffset time, double lambda, double rtolcap, double rtoffcap)
    {
        var (season, block) = ReserveErrorDistribution.GroupOf(time);
        var (_, _, mu, sigma) = ordc.Distributions.First(distribution => distribution.Season == season && distribution.Block == block);
        var (value, delta) = (Math.Max(0, ordc.Voll - lambda), ordc.Delta);

        // ERCOT applies this factor as it prints it, to three decimals: 0.707 at half an hour.
        var k = Math.Round(delta / Math.Sqrt((delta * delta) + ((1 - delta) * (1 - delta))), 3);
        var rtoffpa = value * (1 - delta) * Lolp(rtolcap + rtoffcap - ordc.MinimumContingencyMw, mu, sigma);
        var rtorpa = (value * delta * Lolp(rtolcap - ordc.MinimumContingencyMw, delta * mu, k * sigma)) + rtoffpa;
        return new(rtolcap, rtoffcap, rtorpa, rtoffpa);
    }

    /// <summary>The chance of losing load with this many MW above X. It jumps to 1 at X.</summary>
    private static double Lolp(double marginMw, double mu, double sigma) =>
        marginMw <= 0 ? 1 : 0.5 * SpecialFunctions.Erfc((marginMw - mu) / (sigma * Constants.Sqrt2));
}

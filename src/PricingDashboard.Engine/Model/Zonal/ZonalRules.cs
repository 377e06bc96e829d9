using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Zonal;

/// <summary>The zonal balancing energy market's own parameters.</summary>
public sealed record ZonalRules
{
    /// <summary>The time that a portfolio has to reach its deployment.</summary>
    public double RampMinutes { get; init; } = 10;

    /// <summary>Whether the case and the version are of the same design, zonal or nodal.</summary>
    public static bool Fits(MarketCase marketCase, MarketParameters parameters) =>
        (marketCase.Portfolios.Count > 0) == (parameters.Zonal is not null);

    /// <exception cref="InputException">
    /// The case, the version and the options mix the zonal market with another.
    /// </exception>
    public static void EnsureFit(MarketCase marketCase, MarketParameters parameters, RunOptions options)
    {
        var (column, cause) = (Fits(marketCase, parameters), parameters) switch
        {
            (false, { Zonal: null }) => (
                "version",
                "this is a zonal case, of portfolios and balancing bids. Use zonal-2005 or a version derived from it."
            ),
            (false, _) => (
                "version",
                "a zonal version needs the portfolios and balancing_bids tables. "
                    + "Use a nodal version, such as ordc-2015."
            ),
            (_, { Zonal: not null, Ordc: not null }) => (
                "ordc",
                "the zonal market has no reserves to put an adder on. Switch the ORDC off."
            ),
            (_, { Zonal: not null, CoOptimization: not null }) => (
                "coOptimization",
                "the zonal market buys energy alone. Switch co-optimization off."
            ),
            (_, { Zonal: not null }) when options.Market != MarketKind.RealTime => (
                "market",
                "the zonal design has no day-ahead market."
            ),
            _ => (null, null),
        };
        if (cause is not null)
        {
            throw new InputException(new InputProblem(cause) { Column = column });
        }
    }

    /// <summary>
    /// Equations 6 and 7: the net deployments within reach of the previous one. A null rate or answer is no limit.
    /// </summary>
    public (double? LowMw, double? HighMw) Reach(double previousMw, double? upMwMin, double? downMwMin) =>
        (
            previousMw - Move(Math.Max(0, previousMw), upMwMin, downMwMin),
            previousMw + Move(Math.Max(0, -previousMw), downMwMin, upMwMin)
        );

    /// <summary>
    /// A deployment is unwound at the rate of its own direction; only the minutes left go the new way.
    /// </summary>
    private double? Move(double toUnwindMw, double? unwindRate, double? onwardRate)
    {
        var minutes = toUnwindMw > 0 && unwindRate is double rate ? toUnwindMw / rate : 0;
        return minutes >= RampMinutes ? RampMinutes * unwindRate : toUnwindMw + ((RampMinutes - minutes) * onwardRate);
    }
}

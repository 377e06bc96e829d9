using PricingDashboard.Engine.Results;

namespace PricingDashboard.Engine.Zonal;

/// <summary>Balancing energy and its worth at the MCPE. Scheduled energy is traded outside the market.</summary>
/// <param name="ScheduledMwh">Not settled.</param>
/// <param name="UpMwh">Deployed above schedules.</param>
/// <param name="DownMwh">Deployed below them.</param>
/// <param name="UpAmount">$ paid to the QSE.</param>
/// <param name="DownAmount">$ that the QSE pays for energy that it no longer makes.</param>
public readonly record struct BalancingAccount(
    double ScheduledMwh,
    double UpMwh,
    double DownMwh,
    double UpAmount,
    double DownAmount
)
{
    /// <summary>$ that the QSE receives.</summary>
    public double NetAmount => UpAmount - DownAmount;

    internal BalancingAccount Plus(BalancingAccount other) =>
        new(
            ScheduledMwh + other.ScheduledMwh,
            UpMwh + other.UpMwh,
            DownMwh + other.DownMwh,
            UpAmount + other.UpAmount,
            DownAmount + other.DownAmount
        );
}

/// <summary>A portfolio's account. A total over zones has no zone, and one over QSEs no QSE.</summary>
public sealed record BalancingRow(string? Qse, string? Zone, BalancingAccount Balancing);

/// <summary>A zonal run's deployments, valued against schedules. Any other run has no portfolios.</summary>
public sealed record BalancingSettlement(IReadOnlyList<BalancingRow> Portfolios)
{
    public BalancingAccount Total => Sum(Portfolios);

    public IReadOnlyList<BalancingRow> Qses =>
        field ??= [.. Portfolios.GroupBy(row => row.Qse).Select(qse => new BalancingRow(qse.Key, null, Sum(qse)))];

    public IReadOnlyList<BalancingRow> Zones =>
        field ??= [.. Portfolios.GroupBy(row => row.Zone).Select(zone => new BalancingRow(null, zone.Key, Sum(zone)))];

    public static async Task<BalancingSettlement> OfAsync(Market market, IAsyncEnumerable<IntervalResult> intervals)
    {
        if (!market.Design.IsZonal)
        {
            return new([]);
        }

        var portfolios = market.Case.Resources;
        var accounts = new BalancingAccount[portfolios.Count];
        await foreach (var (summary, detail) in intervals)
        {
            var mcpes = market.Lmps(summary.Index, detail.Prices);
            foreach (var (p, deployment) in detail.Deployments.Index())
            {
                accounts[p] = accounts[p].Plus(Value(deployment, mcpes[portfolios[p].Bus], summary.Minutes / 60));
            }
        }

        var zones = market.Case.Buses;
        return new([.. portfolios.Select((unit, p) => new BalancingRow(unit.Qse, zones[unit.Bus].Id, accounts[p]))]);
    }

    private static BalancingAccount Value(Deployment deployment, double mcpe, double hours)
    {
        var up = deployment.UpMw * hours;
        var down = deployment.DownMw * hours;
        return new(deployment.ScheduleMw * hours, up, down, up * mcpe, down * mcpe);
    }

    private static BalancingAccount Sum(IEnumerable<BalancingRow> rows) =>
        rows.Aggregate(default(BalancingAccount), (sum, row) => sum.Plus(row.Balancing));
}

using PricingDashboard.Engine.Zonal;
using static PricingDashboard.Formats.Results.Units;

namespace PricingDashboard.Formats.Results;

/// <summary>The zonal market's settlement, as a table of the whole run.</summary>
internal static class BalancingTable
{
    public static ResultTable<BalancingRow> Declare() =>
        new ResultTable<BalancingRow>(
            "balancing_settlement",
            "Balancing energy settlement",
            "Deployments at the MCPE by QSE and zone, in the zonal market only. The rule is unverified.",
            (ResultRun run) => RowsAsync(run)
        )
        {
            Place = JsonPlace.None,
            AppliesTo = design => design.IsZonal,
        }
            .Text("qse", "The portfolio's scheduling entity.", row => row.Qse)
            .Text("zone", "The bus that stands for its zone.", row => row.Zone)
            .Number("scheduledMwh", Mwh, "Its schedule, which is not settled.", row => row.Balancing.ScheduledMwh)
            .Number("upMwh", Mwh, "Deployed above its schedule.", row => row.Balancing.UpMwh)
            .Number("downMwh", Mwh, "Deployed below its schedule.", row => row.Balancing.DownMwh)
            .Number("upAmount", Dollars, "Paid to the QSE.", row => row.Balancing.UpAmount)
            .Number("downAmount", Dollars, "Paid by the QSE.", row => row.Balancing.DownAmount)
            .Number("netAmount", Dollars, "What the QSE receives.", row => row.Balancing.NetAmount);

    private static async IAsyncEnumerable<IEnumerable<BalancingRow>> RowsAsync(ResultRun run)
    {
        yield return (await BalancingSettlement.OfAsync(run.Market, run.Intervals)).Portfolios;
    }
}

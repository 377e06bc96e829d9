namespace PricingDashboard.Samples.Texas;

/// <summary>
/// A dense DC power flow, good for a few hundred buses. It only sizes ratings. The first bus is the slack.
/// </summary>
internal sealed class DcFlow
{
    private readonly Grid grid;
    private readonly double[][] factors;
    private readonly double[][] transfers;

    public DcFlow(Grid grid)
    {
        this.grid = grid;
        factors = [.. grid.Buses.Select(_ => new double[grid.Buses.Count])];
        foreach (var branch in grid.Branches)
        {
            var from = branch.From.Index;
            var to = branch.To.Index;
            var susceptance = 1 / branch.ReactancePu;
            factors[from][from] += susceptance;
            factors[to][to] += susceptance;
            factors[from][to] -= susceptance;
            factors[to][from] -= susceptance;
        }

        Factor();
        transfers = [.. grid.Branches.Select(Transfer)];
    }

    /// <summary>From-to MW by branch, for net injections by bus.</summary>
    public double[] Flows(double[] injections)
    {
        double[] angles = [0, .. injections.Skip(1)];
        for (var i = 1; i < angles.Length; i++)
        {
            for (var j = 1; j < i; j++)
            {
                angles[i] -= factors[i][j] * angles[j];
            }
        }

        for (var i = angles.Length - 1; i > 0; i--)
        {
            for (var j = i + 1; j < angles.Length; j++)
            {
                angles[i] -= factors[i][j] * angles[j];
            }

            angles[i] /= factors[i][i];
        }

        return
        [
            .. grid.Branches.Select(branch =>
                (angles[branch.From.Index] - angles[branch.To.Index]) / branch.ReactancePu
            ),
        ];
    }

    /// <summary>
    /// The largest size of each flow, with the grid whole or after any one of the outages that split no island.
    /// </summary>
    public double[] WorstFlows(double[] flows, IEnumerable<Outage> outages)
    {
        var worst = flows.Select(Math.Abs).ToArray();
        foreach (var outage in outages)
        {
            // The lost circuits share their ends, so one transfer between those ends stands for their loss.
            var transfer = transfers[outage.Branches[0].Index];
            var elsewhere = 1 - outage.Branches.Sum(lost => transfer[lost.Index]);
            var moved = elsewhere < 1e-6 ? 0 : outage.Branches.Sum(lost => flows[lost.Index]) / elsewhere;
            var first = outage.Branches[0].Index;
            var last = outage.Branches[^1].Index;
            for (var b = 0; b < worst.Length; b++)
            {
                worst[b] =
                    b == first || b == last ? worst[b] : Math.Max(worst[b], Math.Abs(flows[b] + (moved * transfer[b])));
            }
        }

        return worst;
    }

    private double[] Transfer(Branch across)
    {
        var injections = new double[grid.Buses.Count];
        injections[across.From.Index] = 1;
        injections[across.To.Index] = -1;
        return Flows(injections);
    }

    /// <summary>LU in place. Every reactance is positive, so no pivoting is needed.</summary>
    private void Factor()
    {
        for (var k = 1; k < factors.Length; k++)
        {
            foreach (var row in factors.Skip(k + 1).Where(row => row[k] != 0))
            {
                row[k] /= factors[k][k];
                for (var j = k + 1; j < row.Length; j++)
                {
                    row[j] -= row[k] * factors[k][j];
                }
            }
        }
    }
}

namespace PricingDashboard.Samples.Texas;

internal sealed record Interface(string Id, double LimitMw, IReadOnlyList<(Branch Branch, int Weight)> Branches);

/// <summary>
/// Limits sized on the merit order's flows: ample everywhere, but for the few that are meant to bind.
/// </summary>
internal sealed class Ratings
{
    private const double Margin = 1.25;
    private const double NormalShare = 0.9;

    // Ratings as multiples of the peak's flow, when every local unit runs flat out. Before the peak the merit order
    // would import more.
    private static readonly Dictionary<string, double> ImportRoom = new()
    {
        ["NAVASOTA-TOMBALL_345_1"] = 1.17,
        ["LAREDO_T138"] = 1.15,
    };

    private readonly double[] emergencyMw;

    public Ratings(Grid grid, OperatingPlan plan)
    {
        var dcFlow = new DcFlow(grid);
        var flows = Day
            .All.Where(interval => (interval - Day.Peak) % 6 == 0)
            .Select(interval => dcFlow.Flows(plan.Injections(interval)))
            .ToList();

        // Unlisted outages count too, because a run may ask for all contingencies.
        Outage[] outages = [.. grid.Outages, .. grid.Branches.Select(branch => new Outage(branch.Id, [branch]))];
        var worst = flows.Select(flow => dcFlow.WorstFlows(flow, outages)).ToList();
        var atPeak = dcFlow.WorstFlows(dcFlow.Flows(plan.Injections(Day.Peak)), grid.Outages);
        emergencyMw =
        [
            .. grid.Branches.Select(branch =>
                ImportRoom.TryGetValue(branch.Id, out var room)
                    ? 10 * Math.Ceiling(room * atPeak[branch.Index] / 10)
                    : Standard(branch, Margin * worst.Max(flow => flow[branch.Index]))
            ),
        ];

        var west = grid.Border(town => town.IsWestern).ToList();
        var mostExport = flows.Max(flow => west.Sum(tie => tie.Weight * flow[tie.Branch.Index]));
        var (from, until) = OperatingPlan.ValleyDerate;
        var valleyImport = Enumerable.Range(from, until - from).Max(interval => plan.LeastImport("VALLEY", interval));
        Interfaces =
        [
            new("WEST_EXPORT", 100 * Math.Round(0.8 * mostExport / 100), west),
            new("VALLEY_IMPORT", 10 * Math.Ceiling(valleyImport / 10), [.. grid.Border(town => town.Area != "VALLEY")]),
        ];
    }

    public IReadOnlyList<Interface> Interfaces { get; }

    public static bool IsCompetitive(Branch branch) =>
        branch.From.Town.Name != "Laredo" && branch.To.Town.Name != "Laredo";

    public double EmergencyMw(Branch branch) => emergencyMw[branch.Index];

    public double NormalMw(Branch branch) => Math.Round(NormalShare * EmergencyMw(branch));

    /// <summary>The next size up, and no less than is usual at the voltage.</summary>
    private static double Standard(Branch branch, double neededMw)
    {
        var (least, step) = (branch.From.Kv, branch.IsTransformer) switch
        {
            (345, false) => (1200, 200),
            (345, true) => (500, 100),
            (138, false) => (220, 40),
            (138, true) => (100, 25),
            _ => (60, 15),
        };
        return least + (step * Math.Ceiling(Math.Max(0, neededMw - least) / step));
    }
}

using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Engine.Network;

/// <summary>What an analyst should know about how the grid was modelled.</summary>
internal static class NetworkWarnings
{
    private const int MaxNamed = 8;

    public static IEnumerable<string> Of(SecurityModel model, MarketDesign design)
    {
        var grid = model.Grid;
        var marketCase = model.Grid.Case;
        var closed = marketCase.Branches.Where((_, index) => grid.Topology.IsClosed[index]).ToList();
        var highestClass = design.Commits ? "penalty above 150 kV" : "cap above 200 kV";
        var anySecured = model.Lost.Any(lost => lost.Length > 0) || model.MovingLosses.Count > 0;
        (string Text, IEnumerable<string> Names)[] findings =
        [
            (
                $"Branches with zero reactance are treated as ties of {DcGrid.TieReactancePu:0.######} p.u.",
                closed.Where(DcGrid.IsTie).Select(branch => branch.Id)
            ),
            (
                "The normal rating was used after contingencies, for want of an emergency rating, on",
                closed
                    .Where(branch => anySecured && branch is { NormalMw: not null, EmergencyMw: null })
                    .Select(branch => branch.Id)
            ),
            (
                "Not secured, because of islanding (the outage would split the grid)",
                Unsecured(UnsecuredReason.Islanding)
            ),
            ("Not secured, because they are unit outages", Unsecured(UnsecuredReason.UnitOutage)),
            (
                "A case without branches is one island, so only its constraints can give a use to the DC lines",
                marketCase.DcLines.Where(_ => marketCase.Branches.Count == 0).Select(line => line.Id)
            ),
            (
                "Buses out of service, whose load is not served",
                marketCase
                    .Buses.Where(bus => !bus.InService && bus.LoadMw != 0)
                    .Select(bus => $"{bus.Id} ({bus.LoadMw:0.###} MW)")
            ),
            (
                $"The contingency {highestClass} was used, for want of a voltage, on",
                closed
                    .Where(branch => anySecured && LacksVoltage(branch))
                    .Select(branch => branch.Id)
                    .Concat(
                        marketCase
                            .Constraints.Where(c => c is { Kind: ConstraintKind.Contingency, Kv: null, Cap: null })
                            .Select(c => c.Id)
                    )
            ),
        ];
        foreach (var (text, names) in findings)
        {
            if (names.ToList() is { Count: > 0 } all)
            {
                var rest = all.Count > MaxNamed ? $" and {all.Count - MaxNamed:N0} more" : "";
                yield return $"{text}: {string.Join(", ", all.Take(MaxNamed))}{rest}.";
            }
        }

        IEnumerable<string> Unsecured(UnsecuredReason reason) =>
            model.Unsecured.Where(outage => outage.Reason == reason).Select(outage => outage.Contingency.Id);

        bool LacksVoltage(Branch branch) =>
            (branch.EmergencyMw ?? branch.NormalMw) is not null
            && (branch.Cap ?? marketCase.Buses[branch.From].Kv ?? marketCase.Buses[branch.To].Kv) is null;
    }
}

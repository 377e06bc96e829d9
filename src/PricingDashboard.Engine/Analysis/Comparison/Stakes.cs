using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Engine.Analysis.Comparison;

public enum StakeKind
{
    Zone,
    Fuel,
    Qse,
}

/// <summary>
/// What a party pays or earns on each side of a comparison, in $, and how much better off it is than on the first.
/// </summary>
public sealed record Stake(string Name, IReadOnlyList<double> Amounts, double Gain);

/// <summary>Winners and losers, matched by name. A party that a side lacks has nothing there.</summary>
public static class Stakes
{
    /// <summary>The greatest gain first. Load gains by paying less.</summary>
    public static IReadOnlyList<Stake> Of(IReadOnlyList<RunSettlement> sides, int against, StakeKind kind)
    {
        var accounts = sides
            .Select(side => Accounts(side, kind).ToLookup(entry => entry.Name, entry => entry.Amount))
            .ToList();
        return
        [
            .. accounts
                .SelectMany(side => side.Select(party => party.Key))
                .Distinct()
                .Select(name =>
                {
                    var amounts = accounts.ConvertAll(side => side[name].Sum());
                    return new Stake(
                        name,
                        amounts,
                        kind == StakeKind.Zone ? amounts[0] - amounts[against] : amounts[against] - amounts[0]
                    );
                })
                .OrderByDescending(stake => stake.Gain),
        ];
    }

    public static string Meaning(StakeKind kind) =>
        kind switch
        {
            StakeKind.Zone => "What each zone's load pays. It gains by paying less.",
            StakeKind.Fuel => "Energy revenue by kind of resource, before costs.",
            _ => "Revenue for energy, the reserve imbalance and any make-whole or repayment, before costs.",
        };

    private static IEnumerable<(string Name, double Amount)> Accounts(RunSettlement side, StakeKind kind) =>
        kind switch
        {
            StakeKind.Zone => side.Zones.Select(zone => (zone.Zone ?? "No zone", zone.Load.Amount)),
            StakeKind.Fuel => side.Resources.Select(unit =>
                (unit.Resource.Kind is { Length: > 0 } fuel ? fuel : "No kind", unit.Energy.Amount)
            ),
            _ => side.Qses.Select(qse => (qse.Qse ?? "No QSE", qse.NetRevenue)),
        };
}

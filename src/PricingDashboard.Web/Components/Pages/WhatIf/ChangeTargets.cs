using PricingDashboard.Engine.Cases;
using PricingDashboard.Web.Components.Results;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.WhatIf;

/// <summary>What a change can be aimed at, and how each stood in the run.</summary>
internal static class ChangeTargets
{
    public static IEnumerable<(string Id, string? Name)> All(MarketCase source, ChangeTarget target) =>
        target switch
        {
            ChangeTarget.Area => Groups(source.Buses.Select(bus => bus.Area)),
            ChangeTarget.Zone => Groups(source.Buses.Select(bus => bus.Zone)),
            ChangeTarget.Bus => source.Buses.Select(bus => (bus.Id, bus.Name)),
            ChangeTarget.Branch => source.Branches.Select(branch => (branch.Id, branch.Name)),
            ChangeTarget.Constraint => source.Constraints.Select(listed => (listed.Id, (string?)null)),
            ChangeTarget.Resource => source.Resources.Select(unit => (unit.Id, unit.Name)),
            _ => [],
        };

    /// <summary>Null until the draft names something that the case has.</summary>
    public static string? Describe(IntervalView view, ChangeDraft draft)
    {
        var source = view.Market.Case;
        var id = draft.Id.Trim();
        var (found, name) = All(source, draft.Target).FirstOrDefault(item => item.Id == id);
        if (found is null && draft.Target != ChangeTarget.System)
        {
            return null;
        }

        var facts = draft.Target switch
        {
            ChangeTarget.Branch => Branch(source.Branches.First(branch => branch.Id == id))
                + Binding(view, id, listed: false),
            ChangeTarget.Constraint => $"limit {Format.Mw(source.Constraints.First(row => row.Id == id).LimitMw)} MW"
                + Binding(view, id, listed: true),
            ChangeTarget.Resource => Resource(view.Resources.First(row => row.Resource.Id == id)),
            _ => "load "
                + Format.Mw(view.Buses.Where(row => Holds(draft.Target, id, row.Bus)).Sum(row => row.LoadMw))
                + " MW",
        };
        return name is null ? facts : $"{name}, {facts}";
    }

    private static bool Holds(ChangeTarget place, string id, Bus bus) =>
        place switch
        {
            ChangeTarget.Area => bus.Area == id,
            ChangeTarget.Zone => bus.Zone == id,
            ChangeTarget.Bus => bus.Id == id,
            _ => true,
        };

    private static IEnumerable<(string, string?)> Groups(IEnumerable<string?> names) =>
        names.OfType<string>().Distinct().Select(name => (name, (string?)null));

    private static string Branch(Branch branch) =>
        (branch.NormalMw ?? branch.EmergencyMw) is null
            ? "unlimited"
            : $"rated {Format.Mw(branch.NormalMw)} MW normal, "
                + $"{Format.Mw(branch.EmergencyMw ?? branch.NormalMw)} MW emergency";

    private static string Binding(IntervalView view, string id, bool listed) =>
        view.Constraints.FirstOrDefault(row => row.Label.Id == id && row.Result.Key.Listed == listed) is { } row
            ? $"; flow {Format.Mw(row.Result.FlowMw)} MW at a shadow price of "
                + $"{Format.Dollars(row.Result.ShadowPrice)}/MW ({row.Contingency})"
            : "; not binding";

    private static string Resource(ResourceRow row) =>
        $"{row.Resource.Status.Code()}, base point {Format.Mw(row.BasePointMw)} "
        + $"MW of {Format.Mw(row.Resource.HslMw)}, LMP {Format.Dollars(row.Lmp)}; "
        + (
            row.Resource.Offer is { } offer
                ? "offer "
                    + string.Join(
                        ", ",
                        offer.Points.Select(point => $"{Format.Mw(point.Mw)} MW at {Format.Dollars(point.Price)}")
                    )
                : "no offer"
        );
}

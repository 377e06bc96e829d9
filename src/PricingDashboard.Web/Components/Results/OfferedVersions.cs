using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Components.Results;

/// <summary>The versions that a run's page offers to derive with one click.</summary>
internal static class OfferedVersions
{
    /// <summary>A second click finds the version that the first one saved.</summary>
    public static async Task<ParameterVersion> FindOrDeriveAsync(
        this VersionStore versions,
        ParameterVersion parent,
        MarketParameters parameters,
        string name,
        string note
    ) =>
        (await versions.ListAsync()).FirstOrDefault(saved =>
            saved.ParentId == parent.Id && ParameterDiff.Between(saved.Parameters, parameters).Count == 0
        ) ?? await versions.AddAsync(name, parameters, parent.Id, note);
}

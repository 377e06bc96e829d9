using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Zonal;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Components.Pages.Compare;

internal static class VersionChoices
{
    /// <summary>
    /// Zonal versions for a zonal case, nodal ones for a nodal case, and all while there is no such case.
    /// </summary>
    public static async Task<IReadOnlyList<ParameterVersion>> FittingAsync(
        this CaseStore cases,
        string? caseId,
        IReadOnlyList<ParameterVersion> versions
    )
    {
        if (string.IsNullOrEmpty(caseId) || await cases.FindAsync(caseId) is null)
        {
            return versions;
        }

        var source = await cases.LoadAsync(caseId);
        return [.. versions.Where(version => ZonalRules.Fits(source, version.Parameters))];
    }
}

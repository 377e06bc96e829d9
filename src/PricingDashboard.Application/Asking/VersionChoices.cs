using PricingDashboard.Engine;
using PricingDashboard.Engine.Backcast;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Zonal;
using PricingDashboard.Storage;

namespace PricingDashboard.Application;

public static class VersionChoices
{
    /// <summary>One version for all dates, or the rules in force on each.</summary>
    /// <exception cref="InputException">There is no such version.</exception>
    public static async Task<RulesCalendar> CalendarAsync(
        this VersionStore versions,
        string id,
        CancellationToken cancellation = default
    ) =>
        id == RulesCalendar.InForceId
            ? RulesCalendar.InForce
            : RulesCalendar.Of(await versions.GetAsync(id, cancellation));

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

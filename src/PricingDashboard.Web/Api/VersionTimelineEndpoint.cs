using System.ComponentModel;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;

namespace PricingDashboard.Web.Api;

internal static class VersionTimelineEndpoint
{
    public static void Map(RouteGroupBuilder routes) =>
        routes
            .MapGet("/in-force", List)
            .WithSummary("The built-in versions that were in force, in order, with their dates and what each changed.");

    private static IEnumerable<VersionInForce> List([AsParameters] InForceQuery query, HttpRequest request)
    {
        RequestFields.FromQuery<InForceQuery>(request);
        var first = TimeOf("from", query.From) ?? DateTimeOffset.MinValue;
        var last = TimeOf("to", query.To) ?? DateTimeOffset.MaxValue;
        return last < first
            ? throw RequestFields.Refusal("to", "must not be before from.")
            : VersionTimeline.During(first, last).Select(Describe);
    }

    private static DateTimeOffset? TimeOf(string name, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : TimeField.Read(name, text);

    private static VersionInForce Describe(VersionStep step) =>
        new(
            step.Version.Id,
            step.Version.Name,
            step.FirstDay,
            step.FirstDayUnverified,
            step.LastDay,
            step.LastDayUnverified,
            step.DateSource,
            step.Doubt,
            step.Headline,
            step.Previous?.Id,
            step.Changes()
                .Select(change => new VersionChange(
                    change.Parameter.Key,
                    change.Values[0],
                    change.Values[1],
                    step.Version.Sources[change.Parameter.Key].Unverified
                ))
        );
}

internal sealed record InForceQuery(
    [property: Description("Leaves out the versions that ended before this date or time.")] string? From,
    [property: Description("Leaves out the versions that began after this date or time.")] string? To
);

internal sealed record VersionInForce(
    string Id,
    string Name,
    [property: Description("US Central. Null where it is not known.")] DateOnly? FirstDay,
    bool FirstDayUnverified,
    [property: Description("Null while it is in force.")] DateOnly? LastDay,
    bool LastDayUnverified,
    [property: Description("Where the first day comes from.")] string DateSource,
    [property: Description("Why the first day is unverified.")] string? Doubt,
    string Headline,
    [property: Description("The id of the version in force before it, which need not be its parent.")] string? Previous,
    [property: Description("A section that comes or goes is one change.")] IEnumerable<VersionChange> Changes
);

internal sealed record VersionChange(
    string Key,
    [property: Description("In words, with its unit.")] string Before,
    string After,
    [property: Description("Whether no source confirms the new value.")] bool Unverified
);

using System.Globalization;
using PricingDashboard.Engine;

namespace PricingDashboard.Web.Components.Pages.Compare;

/// <summary>What the URL asks to compare.</summary>
public sealed record CompareRequest(string? CaseId, string VersionIds, RunOptions Options)
{
    public const int Sides = 2;

    private static readonly string[] TimeFormats = ["yyyy-MM-dd'T'HH:mmzzz", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz"];

    public static CompareRequest None { get; } = new(null, "", new());

    /// <summary>One for each side; empty where none is chosen yet.</summary>
    public string[] Versions => [.. VersionIds.Split(',', StringSplitOptions.TrimEntries).Concat(Enumerable.Repeat("", Sides)).Take(Sides)];

    public bool IsComplete => !string.IsNullOrEmpty(CaseId) && Versions.All(id => id.Length > 0);

    /// <exception cref="InputException">The link cannot be read.</exception>
    public static CompareRequest Parse(string? caseId, string? versions, string? contingencies, string? time)
    {
        if (versions?.Split(',').Length > Sides)
        {
            throw new InputException($"A comparison takes {Sides} versions, but the link names more: {versions}.");
        }

        if (!Enum.TryParse<ContingencyScope>(contingencies ?? "listed", ignoreCase: true, out var scope) || !Enum.IsDefined(scope))
        {
            throw new InputException($"The link's contingencies must be listed, none or all, not '{contingencies}'.");
        }

        DateTimeOffset? start = time is null ? null
            : DateTimeOffset.TryParseExact(time, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var parsed) ? parsed
            : throw new InputException($"The link's time must look like 2016-08-11T16:00:00-05:00, not '{time}'.");
        return new(caseId, versions ?? "", new() { Contingencies = scope, Time = start });
    }

    public CompareRequest WithVersion(int side, string? id) => this with { VersionIds = string.Join(',', Versions.Select((old, i) => i == side ? id : old)) };
}

using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Compare;

/// <summary>
/// What the URL asks to compare: versions on a case or, if <paramref name="ByCase"/>, cases under a version.
/// </summary>
/// <param name="ByCase">Whether the cases vary.</param>
/// <param name="Common">The id that all sides share.</param>
/// <param name="VariedIds">Those that vary, with commas between.</param>
/// <param name="Options">For every side.</param>
public sealed record CompareRequest(bool ByCase, string Common, string VariedIds, RunOptions Options)
{
    public const int LeastSides = Comparison.MinSides;

    private static readonly string[] TimeFormats = ["yyyy-MM-dd'T'HH:mmzzz", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz"];

    public static CompareRequest None { get; } = new(false, "", "", new());

    public int MostSides => ByCase ? Comparison.MinSides : Comparison.MaxSides;

    /// <summary>One for each side; empty where none is chosen yet.</summary>
    public string[] Varied =>
        VariedIds.Split(',', StringSplitOptions.TrimEntries) switch
        {
            [var only] => [only, ""],
            var ids => ids,
        };

    public bool IsComplete => Common.Length > 0 && Varied.All(id => id.Length > 0);

    public IEnumerable<(string CaseId, string VersionId)> Sides =>
        Varied.Select(id => ByCase ? (id, Common) : (Common, id));

    public string Link =>
        ByCase
            ? QueryHelpers.AddQueryString(
                "compare",
                Links
                    .OptionFields(Options)
                    .Prepend(new("version", Common))
                    .Prepend(new("cases", string.Join(',', Varied)))
            )
            : Links.Compare(Common, Varied, Options);

    /// <exception cref="InputException">The link cannot be read.</exception>
    public static CompareRequest Parse(
        string? caseId,
        string? versions,
        string? cases,
        string? version,
        RunOptions options
    )
    {
        if (cases is not null && (caseId ?? versions) is not null)
        {
            throw new InputException(
                "A link compares either versions (case, versions) or cases (cases, version), but this one mixes them."
            );
        }

        CompareRequest asked = cases is null
            ? new(false, caseId ?? "", versions ?? version ?? "", options)
            : new(true, version ?? BuiltInVersions.Default.Id, cases, options);
        return asked.Varied.Length <= asked.MostSides
            ? asked
            : throw new InputException(
                $"A comparison takes at most {asked.MostSides} {(asked.ByCase ? "cases" : "versions")}, "
                    + $"but the link names more: {asked.VariedIds}."
            );
    }

    /// <exception cref="InputException">The link cannot be read.</exception>
    public static RunOptions ParseOptions(string? contingencies, string? time, string? market)
    {
        if (
            !Enum.TryParse<ContingencyScope>(contingencies ?? "listed", ignoreCase: true, out var scope)
            || !Enum.IsDefined(scope)
        )
        {
            throw new InputException($"The link's contingencies must be listed, none or all, not '{contingencies}'.");
        }

        if (!Enum.TryParse<MarketKind>(market ?? "realTime", ignoreCase: true, out var kind) || !Enum.IsDefined(kind))
        {
            throw new InputException($"The link's market must be realTime or dayAhead, not '{market}'.");
        }

        DateTimeOffset? start =
            time is null ? null
            : DateTimeOffset.TryParseExact(
                time,
                TimeFormats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var parsed
            )
                ? parsed
            : throw new InputException($"The link's time must look like 2016-08-11T16:00:00-05:00, not '{time}'.");
        return new()
        {
            Contingencies = scope,
            Market = kind,
            Time = start,
        };
    }

    public CompareRequest With(IEnumerable<string?> varied) => this with { VariedIds = string.Join(',', varied) };

    public CompareRequest WithSide(int side, string? id) => With(Varied.Select((old, i) => i == side ? id : old));

    public CompareRequest WithVersion(int side, string id) => ByCase ? this with { Common = id } : WithSide(side, id);

    /// <summary>The other kind of comparison, from the same first side.</summary>
    public CompareRequest Turned() => new(!ByCase, Varied[0], Common, Options);
}

using System.Text.RegularExpressions;

namespace PricingDashboard.Formats.Psse;

/// <summary>Two or three buses and a circuit, as in FROM BUS 1 TO BUS 2 CKT 1, or 1 2 1.</summary>
internal sealed partial record BranchName(string[] Buses, string Circuit)
{
    /// <summary>Null where the words are not those.</summary>
    public static BranchName? Parse(string text) =>
        Pattern().Match(text) is { Success: true } match
            ? new(
                [.. match.Groups["bus"].Captures.Select(bus => bus.Value)],
                match.Groups["id"] is { Success: true } id ? id.Value : "1"
            )
            : null;

    /// <summary>The buses' positions, in the order given; null if the network lacks one.</summary>
    public int[]? Ends(RawIndex index) =>
        Array.ConvertAll(Buses, index.FindBus) is var ends && !ends.Contains(null) ? [.. ends.OfType<int>()] : null;

    /// <summary>
    /// A branch, the sections of a multi-section line, or a transformer's three windings. Empty if there is none. Of
    /// branches with one circuit id, all.
    /// </summary>
    public IReadOnlyList<int> Branches(RawIndex index) =>
        Ends(index) switch
        {
            [var from, var to] => index.Sections(from, to, Circuit) ?? index.Circuit(from, to, Circuit),
            { } ends when index.Star(ends, Circuit) is int star => [.. index.BranchesAt(star)],
            _ => [],
        };

    [GeneratedRegex(
        @"^((FROM|AT)\t)?(BUS\t)?(?<bus>[^\t]+)(\tTO(\tBUS)?\t(?<bus>[^\t]+)){1,2}(\t(CIRCUIT|CKT)\t(?<id>[^\t]+))?$"
            + @"|^(?<bus>[0-9]+)\t(?<bus>[0-9]+)(\t(?<id>[^\t]{1,2}))?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}

using System.Globalization;
using System.Text.RegularExpressions;
using PricingDashboard.Formats.Cases;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Psse;

/// <summary>The first three lines of a RAW file.</summary>
/// <param name="Version">Whose layout it has.</param>
/// <param name="IsGuessed">Whether nothing in the file names that.</param>
/// <param name="AddsToCase">IC 1. PSS/E also writes whole cases so.</param>
/// <param name="Place">The first line.</param>
internal sealed partial record RawHeader(int Version, bool IsGuessed, bool AddsToCase, Place Place)
{
    private const int Oldest = 30;
    private const int Newest = 35;
    private const int WithFixedShunts = 33;

    public static RawHeader Read(RawLines lines, Origin origin, TextDecoder text, CaseDraft draft)
    {
        var first = lines.Next();
        var named = first?.Text(2)?.Split('.')[0];

        // Up to version 30, only a comment names it.
        named ??= VersionInComment().Match(first?.Line ?? "") is { Success: true } match ? match.Groups[1].Value : null;
        var version =
            named is null ? Guess(origin, text)
            : int.TryParse(named, CultureInfo.InvariantCulture, out var number) ? number
            : 0;
        var cause = first switch
        {
            null => "The file is empty: expected a PSS/E RAW file.",
            _ when first.Text(0) is not (null or "0" or "1") => "This is not the first line of a PSS/E RAW file: "
                + "expected 0, the MVA base and the version, as in 0, 100.0, 33.",
            _ when version is < Oldest or > Newest => $"This is RAW version {Problems.Quote(named!)}. "
                + $"Versions {Oldest} to {Newest} are read: save the case as one of them.",
            _ => null,
        };
        if (cause is not null)
        {
            draft.Problems.Error(first?.Place ?? origin.At(), cause);
            draft.Problems.ThrowIfAny();
        }

        draft.BaseMva = first!.Number(1, "SBASE", 100, least: 1e-3, most: 1e6);

        // Two lines of title, which may be blank or hold anything.
        lines.NextLine();
        lines.NextLine();
        return new(version, named is null, first.Text(0) == "1", first.Place);
    }

    /// <summary>Says what was assumed: as a warning, or as a likely cause of the file's faults.</summary>
    public void Report(bool isSound, Problems problems)
    {
        if (IsGuessed)
        {
            Say(
                $"The first line gives no version, so the file was read as version {Version}.",
                "If it is another, save the case as version 33."
            );
        }

        if (AddsToCase)
        {
            Say(
                "IC is 1, which marks changes to another case, but the file was read as a whole case.",
                "If it is not one, save the whole case as RAW."
            );
        }

        void Say(string assumed, string remedy)
        {
            if (isSound)
            {
                problems.Warn(Place, assumed);
            }
            else
            {
                problems.Error(Place, $"{assumed} {remedy}");
            }
        }
    }

    /// <summary>The third section is of fixed shunts, which have five fields, or in version 30 of generators.</summary>
    private static int Guess(Origin origin, TextDecoder text)
    {
        const int HeaderLines = 3;
        const int ShuntFields = 5;
        var ended = 0;
        var third = text.Lines(origin)
            .Where(line => !line.Text.StartsWith("@!", StringComparison.Ordinal))
            .Skip(HeaderLines)
            .Select(line => new RawRecord(line.Text, line.Place, new()))
            .FirstOrDefault(record => record.Fields.Count > 0 && (record.EndsSection ? ++ended > 2 : ended == 2));
        return third is { EndsSection: false, Fields.Count: > ShuntFields } ? Oldest : WithFixedShunts;
    }

    [GeneratedRegex(
        @"(?:PSS\S{0,5}E[-\s]+|rawd?\s?)([23][0-9])\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex VersionInComment();
}

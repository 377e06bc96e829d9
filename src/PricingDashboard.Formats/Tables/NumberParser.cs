using System.Globalization;
using System.Text.RegularExpressions;

namespace PricingDashboard.Formats.Tables;

internal enum DecimalMark
{
    /// <summary>1,234 could be either, but 1.234 is a decimal.</summary>
    Unknown,

    Point,
    Comma,

    /// <summary>1.234 could be either too: semicolons come from spreadsheets that group with points.</summary>
    Either,
}

/// <summary>Numbers as spreadsheets save them: 1234.5, 1,234.5, 1.234,5, $12 and (12).</summary>
internal static partial class NumberParser
{
    /// <summary>Far above any MW or price, and far below what overflows a solver.</summary>
    public const double Largest = 1e12;

    public const string NotANumber = "is not a number";

    /// <summary>Null on success, else the cause, worded to follow the quoted value.</summary>
    public static string? Parse(string text, DecimalMark mark, out double value)
    {
        var parsed =
            (mark is DecimalMark.Point or DecimalMark.Unknown || !text.Contains('.')) && Plain(text, out value)
                ? value
                : (double?)null;
        if (parsed is null)
        {
            var bare = Undress(text);
            var withPoint = WithPoint(bare);
            var withComma = WithComma(bare);
            var inDoubt = mark == DecimalMark.Either || (mark == DecimalMark.Unknown && bare.Contains(','));
            if (inDoubt && withPoint is not null && withComma is not null && withPoint != withComma)
            {
                value = 0;
                return FormattableString.Invariant(
                    $"could be {withPoint} or {withComma}: expected no thousands separator, or a fourth decimal"
                );
            }

            parsed = mark == DecimalMark.Comma ? withComma ?? withPoint : withPoint ?? withComma;
        }

        value = parsed ?? 0;
        return parsed is null || double.IsNaN(value) ? NotANumber
            : Math.Abs(value) > Largest ? "is too large: expected a finite number up to 1e12"
            : null;
    }

    /// <summary>The mark of a number that can be read in only one way.</summary>
    public static DecimalMark MarkShownBy(string text) =>
        !text.AsSpan().ContainsAny('.', ',')
            ? DecimalMark.Unknown
            : (WithPoint(Undress(text)), WithComma(Undress(text))) switch
            {
                (not null, null) => DecimalMark.Point,
                (null, not null) => DecimalMark.Comma,
                _ => DecimalMark.Unknown,
            };

    private static bool Plain(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private static string Undress(string text)
    {
        var bare = text.Replace("$", "").Replace('\u2212', '-').Trim();
        bare =
            bare is ['(', .. var inner, ')'] ? "-" + inner.Trim()
            : bare is [_, .., '-'] ? "-" + bare[..^1]
            : bare;
        return GroupingSpace().Replace(bare, "");
    }

    private static double? WithPoint(string text) =>
        (!text.Contains(',') || Grouped().IsMatch(text)) && Plain(text.Replace(",", ""), out var value) ? value : null;

    private static double? WithComma(string text) =>
        WithPoint(text.Replace('.', '\0').Replace(',', '.').Replace('\0', ','));

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"(?<=[0-9])[ \u00A0\u202F'](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex GroupingSpace();
}

using System.Globalization;
using System.Text.RegularExpressions;
using PricingDashboard.Engine;

namespace PricingDashboard.Formats.Export;

/// <summary>Users' text, made fit for cells and file names.</summary>
public static partial class ExportText
{
    private const int LongestFileName = 120;

    /// <summary>Letters and digits joined by hyphens, which every file system and header takes.</summary>
    public static string FileName(string title, ExportFormat format)
    {
        var words = NotLetters().Replace(title, "-");
        var stem = words[..Math.Min(words.Length, LongestFileName)].Trim('-');
        return $"{(stem.Length == 0 ? "table" : stem)}.{format.ToString().ToLowerInvariant()}";
    }

    public static string ContentType(ExportFormat format) =>
        format switch
        {
            ExportFormat.Csv => "text/csv; charset=utf-8",
            ExportFormat.Parquet => "application/vnd.apache.parquet",
            _ => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        };

    /// <summary>What XML cannot hold becomes U+FFFD, so that the loss shows.</summary>
    internal static string Printable(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? Unprintable().Replace(text, "\uFFFD") : text;

    internal static string Time(DateTimeOffset time) =>
        CentralTime.Of(time).ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture);

    internal static ArgumentException NotACell(object value) =>
        new($"A cell cannot hold a {value.GetType().Name}.", nameof(value));

    [GeneratedRegex(@"[^\p{L}\p{Nd}_]+")]
    private static partial Regex NotLetters();

    [GeneratedRegex(
        @"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]"
            + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    )]
    private static partial Regex Unprintable();
}

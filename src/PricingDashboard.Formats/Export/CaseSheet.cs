using System.Text.Json;
using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Formats.Export;

/// <summary>One table of a case on its way out.</summary>
/// <param name="Name">As the reader knows it.</param>
/// <param name="Header">Column names, with spaces between.</param>
/// <param name="Rows">May be read more than once.</param>
/// <param name="KeyColumns">See <see cref="ExportTable.KeyColumns"/>.</param>
internal sealed record CaseSheet(string Name, string Header, IEnumerable<object?[]> Rows, int KeyColumns = 0)
{
    public static string Word(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    /// <summary>A value from before the first interval, or of a case without times, has no time.</summary>
    public static IEnumerable<(DateTimeOffset? Time, T Value)> Timed<T>(MarketCase source, Series<T>? series) =>
        series?.Intervals.Zip(series.Values, (t, value) =>
            (t >= 0 && t < source.Times.Count ? source.Times[t] : (DateTimeOffset?)null, value)
        ) ?? [];

    public ExportTable Table() => ExportTable.Of(Name, Header.Split(' '), Rows) with { KeyColumns = KeyColumns };
}

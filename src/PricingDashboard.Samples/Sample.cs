using System.Globalization;
using System.Text.Json;
using PricingDashboard.Samples.Texas;

namespace PricingDashboard.Samples;

/// <summary>Synthetic data: the files of one folder of wwwroot/samples.</summary>
public sealed record Sample(string Id, IReadOnlyList<SampleFile> Files)
{
    public static IReadOnlyList<Sample> All() =>
        [FiveBusSample.Create(), TexasSample.Create(), ZonalSample.Create(), ReserveHistorySample.Create()];
}

public sealed record SampleFile(string Name, string Text)
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    internal static SampleFile About(string name, string description) =>
        new("sample.json", JsonSerializer.Serialize(new { name, description }, Indented) + "\n");

    /// <summary>No cell of ours holds a comma or a quote, so none is quoted.</summary>
    internal static SampleFile Table(string table, string header, IEnumerable<object?[]> rows) =>
        new(
            $"{table}.csv",
            string.Concat(
                rows.Select(row => string.Join(',', row.Select(Cell))).Prepend(header).Select(line => line + "\n")
            )
        );

    private static string? Cell(object? value) =>
        value switch
        {
            double number => number.ToString("0.#####", CultureInfo.InvariantCulture),
            DateTime time => time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}

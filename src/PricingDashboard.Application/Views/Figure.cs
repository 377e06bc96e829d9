using System.Text.Json;
using System.Text.Json.Serialization;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>
/// Plotly traces and layout as anonymous objects in plotly.js's own names, such as <c>new { x, y, line = new { shape =
/// "hv" } }</c>.
/// A colour may be a variable of css/theme.css, such as "var(--series-1)". Null members are left out, and NaN is a gap.
/// </summary>
public sealed record Figure(IReadOnlyList<object?> Data, object? Layout = null)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new GapConverter() },
    };

    /// <summary>Plotly reads labels as HTML, and "%{" as a template, so users' text must pass through here.</summary>
    public static string Encode(string? text) =>
        (text ?? "").Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("%{", "&#37;{");

    /// <summary>The colour of the nth series, from 0.</summary>
    public static string SeriesColor(int series) => $"var(--series-{(series % 4) + 1})";

    public string ToJson() => JsonSerializer.Serialize(this, Json);

    private sealed class GapConverter : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
            {
                writer.WriteNumberValue(value);
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }
}

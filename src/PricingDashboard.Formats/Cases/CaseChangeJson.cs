using System.Text.Json;
using System.Text.Json.Serialization;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Formats;

/// <summary>
/// A list of what-if changes, as the API and links carry it. An unknown, repeated or missing key is refused.
/// </summary>
public static class CaseChangeJson
{
    private static readonly string Kinds = string.Join(
        ", ",
        Enum.GetNames<CaseChangeKind>().Select(JsonNamingPolicy.CamelCase.ConvertName)
    );

    private static readonly JsonSerializerOptions Options = new(JsonSerializerOptions.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    public static string Write(IReadOnlyList<CaseChange> changes) => JsonSerializer.Serialize(changes, Options);

    /// <exception cref="InputException">The text is not such a list.</exception>
    public static IReadOnlyList<CaseChange> Read(string json)
    {
        try
        {
            using var list = JsonDocument.Parse(json);
            return [.. list.RootElement.EnumerateArray().Select(ReadOne)];
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            throw new InputException(new InputProblem("this must be a JSON list of objects.") { Column = "changes" });
        }
    }

    private static CaseChange ReadOne(JsonElement element, int position)
    {
        InputException Refusal(string cause) => new(new InputProblem(cause) { Column = $"change {position + 1}" });

        // The serializer would read "scaleLoad, addLoad" as flags, and a point without a price as one at zero.
        if (
            !element.TryGetProperty("kind", out var kind)
            || !Kinds.Split(", ").Contains(kind.ToString(), StringComparer.OrdinalIgnoreCase)
        )
        {
            throw Refusal($"kind must be one of {Kinds}.");
        }

        try
        {
            var change = element.Deserialize<CaseChange>(Options)!;
            return
                change.Points is null
                || element.GetProperty("points").EnumerateArray().All(point => point.GetPropertyCount() == 2)
                ? change
                : throw Refusal("each point needs mw and price.");
        }
        catch (JsonException error)
        {
            throw Refusal(
                $"'{error.Path?.TrimStart('$', '.')}' is unknown, repeated or of the wrong type. "
                    + "Ids are strings, and amounts are numbers."
            );
        }
    }
}

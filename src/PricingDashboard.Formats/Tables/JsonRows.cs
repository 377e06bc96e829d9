using System.Text.Json;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>An answer of ERCOT's Public API: named fields, and data with a list of values for each record.</summary>
internal static class JsonRows
{
    /// <summary>Null where it is no such answer, and reported.</summary>
    public static TableSource? Source(Origin origin, TextDecoder text, ApiPages pages, Problems problems)
    {
        if (Parse(origin, text, problems) is not { } answer)
        {
            return null;
        }

        if (List(answer, "fields") is not { } fields || List(answer, "data") is not { } data)
        {
            problems.LeaveOut(origin, "This JSON lacks the Public API's lists of fields and data, and was left out.");
            return null;
        }

        string[] header = [.. fields.EnumerateArray().Select(field => Cell(Member(field, "name") ?? field))];
        pages.Add(origin, answer, header);
        return new(origin, [() => new RecordSource(header, data.EnumerateArray().Select(Record))])
        {
            HasOwnHeader = true,
        };

        string[] Record(JsonElement record) =>
            record.ValueKind == JsonValueKind.Array
                ? [.. record.EnumerateArray().Select(Cell)]
                : Array.ConvertAll(header, name => Cell(Member(record, name) ?? default));
    }

    /// <summary>Null where it is not JSON, and reported.</summary>
    public static JsonElement? Parse(Origin origin, TextDecoder text, Problems problems)
    {
        try
        {
            return JsonElement.Parse(text.AsUtf8(), new() { AllowTrailingCommas = true });
        }
        catch (JsonException error)
        {
            problems.Error(
                origin.At((int?)error.LineNumber + 1),
                "This is not valid JSON. It may have been cut short."
            );
            return null;
        }
    }

    public static JsonElement? Member(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) ? member : null;

    public static JsonElement? List(JsonElement owner, string name) =>
        Member(owner, name) is { ValueKind: JsonValueKind.Array } list ? list : null;

    public static string Cell(JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.Null or JsonValueKind.Undefined => "",
                JsonValueKind.String => value.GetString()!.Trim(),
                _ => value.GetRawText(),
            };
        }
        catch (InvalidOperationException)
        {
            // An escape for half of a character is JSON, but not text.
            return value.GetRawText();
        }
    }
}

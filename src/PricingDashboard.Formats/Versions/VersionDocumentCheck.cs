using System.Text.Json;
using System.Text.Json.Nodes;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Formats.Versions;

/// <summary>
/// Holds a document against the catalog and gathers every fault, where a deserializer would stop at the first.
/// </summary>
internal sealed class VersionDocumentCheck(string? fileName)
{
    private const int MaxProblems = 100;
    private static readonly string[] Heading = ["id", "name", "parent", "note", "date", "sources"];
    private readonly List<InputProblem> problems = [];

    public void Add(string key, string cause)
    {
        if (problems.Count < MaxProblems)
        {
            problems.Add(
                fileName is null
                    ? new InputProblem(cause) { Column = key }
                    : new InputProblem($"{key}: {cause}") { File = fileName }
            );
        }
    }

    public void ThrowIfFaulty()
    {
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    public JsonObject Parse(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(
                json.TrimStart('\uFEFF'),
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            return Copy(document.RootElement, "") as JsonObject
                ?? throw new InputException(
                    new InputProblem("This must be a JSON object, such as {\"ordc\": {\"voll\": 5000}}.")
                    {
                        File = fileName,
                    }
                );
        }
        catch (JsonException error)
        {
            var cause = $"This is not valid JSON, at character {error.BytePositionInLine + 1}.";
            throw new InputException(new InputProblem(cause) { File = fileName, Row = (int?)error.LineNumber + 1 });
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            throw new InputException(
                new InputProblem("This JSON holds text that is not valid Unicode.") { File = fileName }
            );
        }
    }

    /// <summary>Also drops nulls, so that an optional parameter takes its default.</summary>
    public void Document(JsonObject document)
    {
        foreach (var key in Heading.Where(key => document[key] is not null))
        {
            Value(
                key,
                document[key],
                key switch
                {
                    "date" => typeof(DateTimeOffset),
                    "sources" => typeof(Dictionary<string, ParameterSource>),
                    _ => typeof(string),
                }
            );
        }

        Section(document, "");
    }

    private JsonNode? Copy(JsonElement element, string key)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                var copy = new JsonObject();
                foreach (var member in element.EnumerateObject())
                {
                    var inner = key.Length == 0 ? member.Name : $"{key}.{member.Name}";
                    if (!copy.TryAdd(member.Name, Copy(member.Value, inner)))
                    {
                        Add(inner, "is given twice.");
                    }
                }

                return copy;
            case JsonValueKind.Array:
                return new JsonArray([.. element.EnumerateArray().Select((item, i) => Copy(item, $"{key}[{i}]"))]);
            case JsonValueKind.String:
                return element.GetString();
            case JsonValueKind.Number
                when element.TryGetDouble(out var number)
                    && double.IsInteger(number)
                    && Math.Abs(number) <= int.MaxValue:
                // Scripts write 2.0 for 2.
                return JsonValue.Create(JsonSerializer.SerializeToElement((int)number));
            default:
                return JsonValue.Create(element.Clone());
        }
    }

    private void Section(JsonObject section, string prefix)
    {
        var below = ParameterCatalog
            .All.Where(parameter => parameter.Key.StartsWith(prefix, StringComparison.Ordinal))
            .ToList();
        var names = below.Select(parameter => parameter.Key[prefix.Length..].Split('.')[0]).Distinct().ToList();
        Unknown(section, prefix, prefix.Length == 0 ? [.. names, .. Heading] : names);
        foreach (var name in names)
        {
            var key = prefix + name;
            var parameter = ParameterCatalog.Find(key);
            if (section[name] is not { } value)
            {
                section.Remove(name);
                if (
                    parameter?.Required
                    ?? below.Any(inner => inner.Required && inner.Key.StartsWith($"{key}.", StringComparison.Ordinal))
                )
                {
                    Add(key, "is missing.");
                }
            }
            else if (parameter is null or SectionParameter)
            {
                if (value is JsonObject inner)
                {
                    Section(inner, $"{key}.");
                }
                else
                {
                    Add(key, $"must be an object, not {Show(value)}.");
                }
            }
            else if (Value(key, value, parameter.ValueType, parameter is ChoiceParameter ? parameter.Range : null))
            {
                parameter
                    .Check(value.Deserialize(parameter.ValueType, VersionJson.Options))
                    .ToList()
                    .ForEach(cause => Add(key, cause));
            }
        }
    }

    private void Unknown(JsonObject owner, string prefix, List<string> names)
    {
        foreach (var (name, _) in owner.Where(member => !names.Contains(member.Key)))
        {
            var hint = name.Contains('.')
                ? "A key with a dot is written as nested objects."
                : $"The keys here are {string.Join(", ", names)}.";
            Add(prefix + name, $"is an unknown key. {hint}");
        }
    }

    /// <summary>
    /// Whether the value can be read as this type: a single value, a record of them, or a list or dictionary of
    /// records.
    /// </summary>
    private bool Value(string key, JsonNode? value, Type type, string? wanted = null)
    {
        var plain = Nullable.GetUnderlyingType(type) ?? type;
        if (value is null)
        {
            return plain != type || Refuse(key, "is missing.");
        }

        if (plain.IsValueType || plain == typeof(string))
        {
            return Reads(value, plain) || Refuse(key, $"must be {wanted ?? Wanted(plain)}, not {Show(value)}.");
        }

        switch (value, plain.GenericTypeArguments)
        {
            case (JsonArray rows, [var row]):
                return rows.Select((item, i) => Value($"{key}[{i}]", item, row)).ToList().TrueForAll(good => good);
            case (JsonObject entries, [_, var entry]):
                return entries
                    .Select(item => Value($"{key}.{item.Key}", item.Value, entry))
                    .ToList()
                    .TrueForAll(good => good);
            case (JsonObject record, []):
                var fields = plain
                    .GetConstructors()[0]
                    .GetParameters()
                    .ToDictionary(field => JsonNamingPolicy.CamelCase.ConvertName(field.Name!));
                Unknown(record, $"{key}.", [.. fields.Keys]);
                return fields
                    .Where(field => !field.Value.HasDefaultValue || record.ContainsKey(field.Key))
                    .Select(field => Value($"{key}.{field.Key}", record[field.Key], field.Value.ParameterType))
                    .ToList()
                    .TrueForAll(good => good);
            default:
                return Refuse(
                    key,
                    $"must be {(plain.GenericTypeArguments.Length == 1 ? "a list" : "an object")}, not {Show(value)}."
                );
        }
    }

    private bool Refuse(string key, string cause)
    {
        Add(key, cause);
        return false;
    }

    private static bool Reads(JsonNode value, Type type)
    {
        try
        {
            // The enum converter would also take "winter, spring" as a sum of flags.
            return value.Deserialize(type, VersionJson.Options) is not Enum member
                || member.ToString().Equals((string?)value, StringComparison.OrdinalIgnoreCase);
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static string Wanted(Type type) =>
        type switch
        {
            { IsEnum: true } => string.Join(" or ", Enum.GetNames(type).Select(JsonNamingPolicy.CamelCase.ConvertName)),
            _ when type == typeof(double) => "a number",
            _ when type == typeof(int) => "a whole number",
            _ when type == typeof(bool) => "true or false",
            _ when type == typeof(DateTimeOffset) => "a date such as 2016-08-11T16:00:00-05:00",
            _ => "text",
        };

    private static string Show(JsonNode value) =>
        value.ToJsonString() is { Length: > 40 } text ? $"{text[..40]}…" : value.ToJsonString();
}

using System.Text.Json;
using PricingDashboard.Engine;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Versions;

namespace PricingDashboard.Web;

/// <summary>
/// A request's named values, from its query string and its form or JSON body. An unknown or contradictory one is
/// refused.
/// </summary>
internal sealed class RequestFields
{
    private const string FilePart = "file";

    private readonly Dictionary<string, string> values = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<InputFile> files = [];
    private readonly string[] known;

    private RequestFields(HttpRequest request, params Type[] shapes)
    {
        known = [.. shapes.SelectMany(shape => shape.GetProperties()).Select(property => CamelCase(property.Name))];
        foreach (var (name, given) in request.Query)
        {
            Add(name, given);
        }
    }

    public IReadOnlyList<InputFile> Files => files;

    /// <summary>Null where it is absent or blank.</summary>
    public string? this[string name] => values.GetValueOrDefault(name);

    /// <summary>
    /// The properties of <typeparamref name="TShape"/>, which the OpenAPI document shows, are the known fields.
    /// </summary>
    public static RequestFields FromQuery<TShape>(HttpRequest request) => new(request, typeof(TShape));

    public static Task<RequestFields> FromUploadAsync<TShape>(HttpRequest request) =>
        FromUploadAsync(request, typeof(TShape));

    public static async Task<RequestFields> FromUploadAsync(HttpRequest request, params Type[] shapes)
    {
        var fields = new RequestFields(request, shapes);
        var form = await RequestBody.ReadFormAsync(request);
        foreach (var (name, given) in form)
        {
            fields.Add(name, given);
        }

        foreach (var part in form.Files)
        {
            fields.EnsureKnown(part.Name);
            var file = await RequestBody.ReadAsync(part, request.HttpContext.RequestAborted);
            if (part.Name.Equals(FilePart, StringComparison.OrdinalIgnoreCase))
            {
                fields.files.Add(file);
            }
            else
            {
                fields.Add(part.Name, [VersionJson.Decode(file)]);
            }
        }

        return fields.files.Count > 0 && fields[FilePart] is null
            ? fields
            : throw Refusal(
                FilePart,
                "send each of the case's files as a part named 'file' "
                    + "that has a file name, as curl -F file=@case.m does."
            );
    }

    public static RequestFields FromJson<TShape>(HttpRequest request, InputFile body)
    {
        var fields = FromQuery<TShape>(request);
        foreach (var (name, value) in Members(body))
        {
            fields.Add(name, [value]);
        }

        return fields;
    }

    /// <summary>A JSON object's members: a string as its text, any other value but null as its JSON.</summary>
    public static List<(string Name, string? Value)> Members(InputFile body)
    {
        try
        {
            using var json = JsonDocument.Parse(
                body.Bytes.Length == 0 ? "{}" : VersionJson.Decode(body).TrimStart('\uFEFF')
            );
            return
            [
                .. json
                    .RootElement.EnumerateObject()
                    .Select(member =>
                        (
                            member.Name,
                            member.Value.ValueKind is JsonValueKind.String or JsonValueKind.Null
                                ? member.Value.GetString()
                                : member.Value.GetRawText()
                        )
                    ),
            ];
        }
        catch (JsonException error)
        {
            throw new BadHttpRequestException(
                $"The body is not valid JSON, at line {error.LineNumber + 1}, "
                    + $"character {error.BytePositionInLine + 1}.",
                error
            );
        }
        catch (InvalidOperationException error)
        {
            throw new BadHttpRequestException("The body must be a JSON object, in valid Unicode.", error);
        }
    }

    public static InputException Refusal(string name, string cause) => new(new InputProblem(cause) { Column = name });

    public string Required(string name) => this[name] ?? throw Refusal(name, "this field is required.");

    public DateTimeOffset? Time(string name) => this[name] is { } text ? TimeField.Read(name, text) : null;

    public bool Flag(string name) =>
        bool.TryParse(this[name] ?? "false", out var flag)
            ? flag
            : throw Refusal(name, $"'{this[name]}' is not true or false.");

    /// <summary>By name; the first member where the field is absent.</summary>
    public TChoice Choice<TChoice>(string name)
        where TChoice : struct, Enum
    {
        var choices = Enum.GetNames<TChoice>();
        var given = this[name];
        var chosen = given is null
            ? choices[0]
            : choices.FirstOrDefault(choice => choice.Equals(given, StringComparison.OrdinalIgnoreCase));
        return Enum.Parse<TChoice>(
            chosen ?? throw Refusal(name, $"'{given}' is not one of {string.Join(", ", choices.Select(CamelCase))}.")
        );
    }

    private static string CamelCase(string name) => JsonNamingPolicy.CamelCase.ConvertName(name);

    private void EnsureKnown(string name)
    {
        if (!known.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException($"'{name}' is not a field of this request. It takes {string.Join(", ", known)}.");
        }
    }

    private void Add(string name, IEnumerable<string?> given)
    {
        EnsureKnown(name);
        foreach (var value in given.OfType<string>().Select(text => text.Trim()).Where(text => text.Length > 0))
        {
            if (!values.TryAdd(name, value) && values[name] != value)
            {
                throw Refusal(name, "it is given twice, with different values.");
            }
        }
    }
}

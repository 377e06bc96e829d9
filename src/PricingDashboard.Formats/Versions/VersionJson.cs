using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Versions;

/// <summary>A version as a JSON document: id, name, parent, note and date, the parameters, and their sources.</summary>
public static class VersionJson
{
    public const int MostBytes = 1 << 20;

    internal static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        WriteIndented = true,
    };

    public static string Write(ParameterVersion version) => ToNode(version).ToJsonString(Options);

    public static JsonObject ToNode(ParameterVersion version)
    {
        var document = new JsonObject
        {
            ["id"] = version.Id,
            ["name"] = version.Name,
            ["parent"] = version.ParentId,
            ["note"] = version.Note,
            ["date"] = version.CreatedAt,
        };
        foreach (var (key, value) in JsonSerializer.SerializeToNode(version.Parameters, Options)!.AsObject())
        {
            document[key] = value?.DeepClone();
        }

        document["sources"] = JsonSerializer.SerializeToNode(version.Sources, Options);
        return document;
    }

    /// <summary>Reads UTF-8, UTF-16 or Windows-1252.</summary>
    public static ParameterVersion Read(InputFile file) => Read(Decode(file), file.Name);

    /// <summary>An absent id or name is read as empty.</summary>
    /// <exception cref="InputException">With every faulty key.</exception>
    public static ParameterVersion Read(string json, string? fileName = null)
    {
        var check = new VersionDocumentCheck(fileName);
        return Build(check.Parse(json), check);
    }

    /// <summary>
    /// The version under a JSON merge patch (RFC 7386), with the same id and name. A blank patch changes nothing.
    /// </summary>
    /// <exception cref="InputException">With every faulty key.</exception>
    public static ParameterVersion ApplyOverrides(ParameterVersion version, string? overrides)
    {
        if (string.IsNullOrWhiteSpace(overrides))
        {
            return version;
        }

        var check = new VersionDocumentCheck("overrides");
        var document = ToNode(version);
        Merge(document, check.Parse(overrides));
        var parameters = Build(document, check).Parameters;
        return version with
        {
            Parameters = parameters,
            Sources = version.Derive(version.Id, "the overrides", parameters).Sources,
        };
    }

    /// <summary>A file's text, decoded as a table's is.</summary>
    public static string Decode(InputFile file)
    {
        if (file.Bytes.Length > MostBytes)
        {
            throw new InputException(new InputProblem("A version document is at most 1 MB.") { File = file.Name })
            {
                TooLarge = true,
            };
        }

        using var text = TextDecoder.For(file.Bytes)?.Open()
            ?? throw new InputException(new InputProblem("This is not a text file.") { File = file.Name });
        return text.ReadToEnd();
    }

    private static ParameterVersion Build(JsonObject document, VersionDocumentCheck check)
    {
        check.Document(document);
        check.ThrowIfFaulty();
        var parameters = document.Deserialize<MarketParameters>(Options)!;
        foreach (var problem in ParameterValidation.Problems(parameters))
        {
            check.Add(problem.Column!, problem.Cause);
        }

        check.ThrowIfFaulty();
        return new ParameterVersion((string?)document["id"] ?? "", (string?)document["name"] ?? "", parameters)
        {
            ParentId = (string?)document["parent"],
            Note = (string?)document["note"] ?? "",
            CreatedAt = document["date"]?.Deserialize<DateTimeOffset>(),
            Sources = document["sources"]?.Deserialize<Dictionary<string, ParameterSource>>(Options) ?? [],
        };
    }

    // A null stays in place, where the check reads it as absent: removing it here would hide a misspelt key.
    private static void Merge(JsonObject target, JsonObject patch)
    {
        foreach (var (key, value) in patch)
        {
            if (value is JsonObject inner && target[key] is JsonObject existing)
            {
                Merge(existing, inner);
            }
            else
            {
                target[key] = value?.DeepClone();
            }
        }
    }
}

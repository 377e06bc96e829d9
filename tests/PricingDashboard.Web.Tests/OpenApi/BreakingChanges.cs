using System.Text.Json.Nodes;

namespace PricingDashboard.Web.Tests.OpenApi;

/// <summary>What in one OpenAPI document would break a program written against an earlier one.</summary>
internal sealed class BreakingChanges
{
    private static readonly string[] Prose = ["description", "summary", "tags", "info"];

    private readonly JsonNode released;
    private readonly JsonNode current;
    private readonly List<string> found = [];
    private readonly HashSet<(string Reference, Side Side)> followed = [];

    private BreakingChanges(JsonNode released, JsonNode current)
    {
        this.released = released;
        this.current = current;
    }

    private enum Side
    {
        Neither,
        Request,
        Answer,
    }

    public static IReadOnlyList<string> Between(JsonNode released, JsonNode current)
    {
        var changes = new BreakingChanges(released, current);
        changes.Compare(released, current, "#", Side.Neither);
        return [.. changes.found.Distinct()];
    }

    private static IEnumerable<string> Words(JsonNode? list) =>
        list is JsonArray words ? words.Select(word => word?.ToString() ?? "null") : [];

    private static JsonNode? Resolve(JsonNode? document, string reference) =>
        reference.Split('/').Skip(1).Aggregate(document, (node, name) => node?[name]);

    private void Compare(JsonNode? was, JsonNode? now, string path, Side side)
    {
        switch (was, now)
        {
            case (not null, null):
                found.Add($"{path} is gone");
                break;
            case (JsonObject before, JsonObject after):
                CompareKeywords(before, after, path, side);
                break;
            case (JsonArray before, JsonArray after) when before.Count == after.Count:
                foreach (var (position, item) in before.Index())
                {
                    Compare(item, after[position], $"{path}/{position}", side);
                }

                break;
            case var _ when !JsonNode.DeepEquals(was, now):
                found.Add($"{path} was {was?.ToJsonString()} and is {now?.ToJsonString()}");
                break;
        }
    }

    private void CompareKeywords(JsonObject was, JsonObject now, string path, Side side)
    {
        CompareRequired(was["required"], now["required"], path, side);
        CompareParameters(was["parameters"] as JsonArray ?? [], now["parameters"] as JsonArray ?? [], path);
        foreach (var (keyword, value) in was.Where(member => !Prose.Contains(member.Key)))
        {
            var place = $"{path}/{keyword}";
            switch (keyword)
            {
                case "required" or "parameters":
                    break;
                case "enum":
                    found.AddRange(Words(value).Except(Words(now[keyword])).Select(word => $"{place} lost {word}"));
                    break;
                case "properties" or "schemas":
                    // These keys are names, so one called "description" is no prose.
                    foreach (var (name, schema) in value!.AsObject())
                    {
                        Compare(schema, now[keyword]?[name], $"{place}/{name}", side);
                    }

                    break;
                case "requestBody":
                    Compare(value, now[keyword], place, Side.Request);
                    break;
                case "responses":
                    Compare(value, now[keyword], place, Side.Answer);
                    break;
                default:
                    Compare(value, now[keyword], place, side);
                    break;
            }
        }

        if ((string?)was["$ref"] is { } reference && followed.Add((reference, side)))
        {
            Compare(Resolve(released, reference), Resolve(current, reference), reference, side);
        }
    }

    private void CompareRequired(JsonNode? was, JsonNode? now, string path, Side side)
    {
        if (side == Side.Answer)
        {
            found.AddRange(Words(was).Except(Words(now)).Select(name => $"{path} may now leave out {name}"));
        }

        if (side == Side.Request)
        {
            found.AddRange(Words(now).Except(Words(was)).Select(name => $"{path} now requires {name}"));
            if (now?.ToString() == "true" && was?.ToString() != "true")
            {
                found.Add($"{path} is now required");
            }
        }
    }

    private void CompareParameters(JsonArray was, JsonArray now, string path)
    {
        var before = was.ToDictionary(parameter => (string)parameter!["name"]!);
        var after = now.ToDictionary(parameter => (string)parameter!["name"]!);
        foreach (var name in before.Keys.Union(after.Keys))
        {
            var earlier = before.GetValueOrDefault(name) ?? new JsonObject();
            Compare(earlier, after.GetValueOrDefault(name), $"{path}/parameters/{name}", Side.Request);
        }
    }
}

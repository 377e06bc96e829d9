using System.Text.Json;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Tables;

/// <summary>The Public API answers a page at a time, and a first page alone looks like the whole answer.</summary>
internal sealed class ApiPages(Problems problems)
{
    private readonly Dictionary<(string Fields, int Records, int Pages), (Origin First, HashSet<int> Seen)> answers =
    [];

    public void Add(Origin origin, JsonElement answer, string[] fields)
    {
        if (answer.TryGetProperty("_meta", out var meta) && Count(meta, "totalPages") is > 1 and var pages)
        {
            var key = (string.Join(',', fields), Count(meta, "totalRecords"), pages);
            answers.TryAdd(key, (origin, []));
            answers[key].Seen.Add(Count(meta, "currentPage"));
        }
    }

    public void WarnOfMissing()
    {
        foreach (var (answer, (first, seen)) in answers.Where(entry => entry.Value.Seen.Count < entry.Key.Pages))
        {
            problems.Warn(
                first.At(),
                $"The API's answer has {answer.Pages:N0} pages, and the upload holds {seen.Count:N0}."
            );
        }
    }

    private static int Count(JsonElement meta, string name) =>
        meta.ValueKind == JsonValueKind.Object
        && meta.TryGetProperty(name, out var value)
        && value.ValueKind == JsonValueKind.Number
        && value.TryGetInt32(out var count)
            ? count
            : 0;
}

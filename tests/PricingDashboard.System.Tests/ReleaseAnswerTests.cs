using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.VisualBasic.FileIO;
using PricingDashboard.Storage;

namespace PricingDashboard.SystemTests;

/// <summary>
/// Today's program must answer for a release's stored runs what that release answered. A rule that changes a reading
/// must go by the run's engine revision: never record a released fixture again to pass.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class ReleaseAnswerTests : IDisposable
{
    // LMPs are rebuilt from shift factors, whose last digits differ between processors.
    private const double Tolerance = 1e-9;

    private readonly DirectoryInfo store = Directory.CreateTempSubdirectory("pricing-answers-");

    public static TheoryData<string> Releases =>
        [.. Directory.GetDirectories(Fixtures).Select(path => Path.GetFileName(path))];

    private static string Fixtures => Path.Combine(Repository.Root, "tests", "Fixtures", "Answers");

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Stored_runs_give_the_numbers_that_their_release_gave(string release)
    {
        BackupRestore.Run(Path.Combine(Fixtures, release, "store.db"), store.FullName);
        await using var server = await ServerProcess.StartAsync(
            $"--Storage:Directory={store.FullName}",
            "--Storage:LoadSamples=false"
        );
        using var client = new HttpClient { BaseAddress = server.Address };
        using var archive = ZipFile.OpenRead(Path.Combine(Fixtures, release, "answers.zip"));
        var recorded = JsonSerializer.Deserialize<Dictionary<string, string>>(archive.Entries[0].Open())!;
        Assert.NotEmpty(recorded);

        var differences = new List<string>();
        foreach (var (route, expected) in recorded)
        {
            Func<string, JsonNode?> parse = route.Contains("format=csv", StringComparison.Ordinal)
                ? Csv
                : text => JsonNode.Parse(text);
            differences.AddRange(Differences(route, parse(expected), parse(await client.GetStringAsync(route))));
        }

        Assert.True(differences.Count == 0, $"{differences.Count} differ:\n{string.Join('\n', differences.Take(20))}");
    }

    public void Dispose() => store.Delete(recursive: true);

    /// <summary>New members are allowed, and the sentences that explain a price may be reworded.</summary>
    private static IEnumerable<string> Differences(string path, JsonNode? expected, JsonNode? actual) =>
        (expected, actual) switch
        {
            (JsonObject was, JsonObject now) => was.Where(member => member.Key != "reasons")
                .SelectMany(member =>
                    now.ContainsKey(member.Key)
                        ? Differences($"{path}.{member.Key}", member.Value, now[member.Key])
                        : [$"{path}.{member.Key} is missing"]
                ),
            (JsonArray was, JsonArray now) when was.Count == now.Count => was.SelectMany(
                (item, i) => Differences($"{path}[{i}]", item, now[i])
            ),
            _ when JsonNode.DeepEquals(expected, actual) || AreClose(expected, actual) => [],
            _ => [$"{path} was {expected?.ToJsonString()}, and is {actual?.ToJsonString()}"],
        };

    private static bool AreClose(JsonNode? expected, JsonNode? actual) =>
        expected is JsonValue first
        && first.TryGetValue(out double was)
        && actual is JsonValue second
        && second.TryGetValue(out double now)
        && Math.Abs(was - now) <= Tolerance * Math.Max(1, Math.Abs(was));

    /// <summary>An object for each row, the header's too, whose members are the positions of its cells.</summary>
    private static JsonArray Csv(string text)
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [","] };
        var rows = new JsonArray();
        while (parser.ReadFields() is { } cells)
        {
            rows.Add(
                new JsonObject(cells.Select((cell, i) => KeyValuePair.Create<string, JsonNode?>($"{i}", Cell(cell))))
            );
        }

        return rows;
    }

    private static JsonValue Cell(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? JsonValue.Create(number)
            : JsonValue.Create(text);
}

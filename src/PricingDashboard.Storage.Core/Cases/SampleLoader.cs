using Microsoft.Extensions.Logging;
using PricingDashboard.Engine;
using PricingDashboard.Formats;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// Stores each folder of tables that has a sample.json as the case "sample-" + its name, once: a deleted one stays
/// deleted.
/// </summary>
internal sealed class SampleLoader(CaseStore cases, ILogger<SampleLoader> logger)
{
    private const string LabelFile = "sample.json";

    public async Task LoadAsync(string directory, CancellationToken cancellation)
    {
        foreach (var folder in Directory.GetDirectories(directory).Order(StringComparer.Ordinal))
        {
            var id = $"sample-{Path.GetFileName(folder)}";
            if (!File.Exists(Path.Combine(folder, LabelFile)) || await cases.IsTakenAsync(id, cancellation))
            {
                continue;
            }

            var label = StoredJson.Read<Label>(
                await File.ReadAllTextAsync(Path.Combine(folder, LabelFile), cancellation)
            );
            InputFile[] files =
            [
                .. Directory
                    .GetFiles(folder, "*.csv")
                    .Order(StringComparer.Ordinal)
                    .Select(path => new InputFile(Path.GetFileName(path), File.ReadAllBytes(path))),
            ];
            try
            {
                var reading = CaseReader.Read(files);
                var facts = CaseStore.Describe(id, label.Name, reading, files) with
                {
                    Description = label.Description,
                    IsSample = true,
                };
                await cases.SaveAsync(facts, reading.Case, files, cancellation);
            }
            catch (InputException refusal)
            {
                logger.LogError("The sample in {Folder} is left out: {Problems}", folder, refusal.Message);
            }
        }
    }

    private sealed record Label(string Name, string Description);
}

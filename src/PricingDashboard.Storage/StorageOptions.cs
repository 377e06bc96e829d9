using PricingDashboard.Formats.Input;

namespace PricingDashboard.Storage;

/// <summary>The "Storage" section of the settings.</summary>
public sealed record StorageOptions
{
    /// <summary>Where the database is.</summary>
    public string Directory { get; init; } = Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "PricingDashboard");

    /// <summary>How many chunks are priced at once.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether the sample cases are stored at start.</summary>
    public bool LoadSamples { get; init; } = true;

    public string SamplesDirectory { get; init; } = Path.Combine(AppContext.BaseDirectory, "samples");

    /// <summary>What an upload may hold. The server takes them from the "Limits" section.</summary>
    public InputLimits Limits { get; init; } = new();
}

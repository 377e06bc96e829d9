using System.Diagnostics.CodeAnalysis;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Storage;

/// <summary>The "Storage" section of the settings.</summary>
public sealed record StorageOptions
{
    /// <summary>Where the SQLite database is.</summary>
    public string Directory { get; init; } =
        Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "PricingDashboard"
        );

    /// <summary>
    /// A PostgreSQL database that holds data and jobs instead, and that any number of machines may share.
    /// </summary>
    public string? ConnectionString { get; init; }

    /// <summary>How many chunks of long work this process prices at once. Short work may have as many again.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>False for a web node that leaves stored runs to workers.</summary>
    public bool PricesRuns { get; init; } = true;

    /// <summary>How long a worker may be silent before another takes up its chunk.</summary>
    public int TakeoverSeconds { get; init; } = 60;

    /// <summary>Whether the sample cases are stored at start.</summary>
    public bool LoadSamples { get; init; } = true;

    public string SamplesDirectory { get; init; } = Path.Combine(AppContext.BaseDirectory, "samples");

    [MemberNotNullWhen(true, nameof(ConnectionString))]
    public bool UsesPostgreSql => !string.IsNullOrWhiteSpace(ConnectionString);

    /// <summary>What an upload may hold. The server takes them from the "Limits" section.</summary>
    public InputLimits Limits { get; init; } = new();
}

namespace PricingDashboard.Formats.Input;

/// <summary>Bounds on an upload, set above real use.</summary>
public sealed record InputLimits
{
    public long UnpackedBytes { get; init; } = 1_000_000_000;
    public int ZipDepth { get; init; } = 4;
    public int ZipEntries { get; init; } = 250_000;
    public int RowsPerTable { get; init; } = 20_000_000;
}

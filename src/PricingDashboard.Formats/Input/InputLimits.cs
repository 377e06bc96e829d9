namespace PricingDashboard.Formats.Input;

/// <summary>Bounds on an upload, set above real use: the "Limits" section of the settings.</summary>
public sealed record InputLimits
{
    public long UploadBytes { get; init; } = 600L << 20;
    public long UnpackedBytes { get; init; } = 2_000_000_000;
    public int ZipDepth { get; init; } = 4;
    public int ZipEntries { get; init; } = 250_000;
    public int LineLength { get; init; } = 1_000_000;
    public int RowsPerTable { get; init; } = 20_000_000;
    public int Buses { get; init; } = 500_000;
    public int Intervals { get; init; } = 600_000;

    /// <exception cref="InvalidOperationException">
    /// A limit would refuse everything, or let in a file that no array can hold.
    /// </exception>
    public InputLimits Checked() =>
        new[] { UploadBytes, UnpackedBytes, ZipDepth, ZipEntries, LineLength, RowsPerTable, Buses, Intervals }.Min() > 0
        && UploadBytes <= Array.MaxLength
            ? this
            : throw new InvalidOperationException(
                "Every setting under Limits must be above 0, "
                    + $"and UploadBytes at most {Array.MaxLength}. They are: {this}"
            );
}

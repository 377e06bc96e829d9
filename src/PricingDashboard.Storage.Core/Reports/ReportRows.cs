namespace PricingDashboard.Storage.Database;

internal sealed class ReportRow : IOwnedRow
{
    public required string Id { get; init; }
    public string? Author { get; set; }
    public DateTime? DeletedAt { get; set; }
    public bool IsPurged { get; set; }
    public required bool IsSample { get; init; }
    public required DateTime CreatedAt { get; init; }

    /// <summary>A <see cref="StoredReport"/> as JSON: all that a list shows.</summary>
    public required string Facts { get; init; }

    /// <summary>The data as read, so that a later reader can never change or refuse it.</summary>
    public required byte[] Content { get; init; }
}

internal sealed class ReportFileRow
{
    public required string ReportId { get; init; }
    public required int Position { get; init; }
    public required string Name { get; init; }
    public required byte[] Content { get; init; }
}

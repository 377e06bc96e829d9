namespace PricingDashboard.Storage.Database;

/// <summary>The shape that the tables of cases and of reports share. It is not a table itself.</summary>
internal abstract class UploadRow : IOwnedRow
{
    public string Id { get; init; } = "";
    public string? Author { get; set; }
    public DateTime? DeletedAt { get; set; }
    public bool IsPurged { get; set; }
    public bool IsSample { get; init; }
    public DateTime CreatedAt { get; init; }

    /// <summary>A <see cref="StoredCase"/> or <see cref="StoredReport"/> as JSON: all that a list shows.</summary>
    public string Facts { get; set; } = "";

    /// <summary>What was read from the files, so that a later reader can never change or refuse it.</summary>
    public byte[] Content { get; set; } = [];
}

internal abstract class UploadFileRow
{
    public string UploadId { get; init; } = "";
    public int Position { get; init; }
    public string Name { get; init; } = "";
    public byte[] Content { get; init; } = [];
}

internal sealed class CaseRow : UploadRow
{
    public string Name { get; init; } = "";
}

internal sealed class CaseFileRow : UploadFileRow;

internal sealed class ReportRow : UploadRow;

internal sealed class ReportFileRow : UploadFileRow;

using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Reports;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>Immutable uploads of ERCOT's reports, each with the files that it was read from.</summary>
public sealed class ReportStore(IDbContextFactory<PricingContext> database, InputLimits limits)
{
    private readonly UploadStore<ReportRow, ReportFileRow, StoredReport, PublishedData> uploads = new(
        database,
        "report"
    );

    /// <summary>Reads the files and stores them as one report. Without a name it takes the first file's.</summary>
    /// <exception cref="InputException">A file is refused, and nothing is stored.</exception>
    public Task<StoredReport> AddAsync(
        string? name,
        IReadOnlyList<InputFile> files,
        CancellationToken cancellation = default
    ) => Task.Run(() => SaveAsync(Names.NewId(), name, files, isSample: false, cancellation), cancellation);

    /// <summary>Samples first, then the newest.</summary>
    public Task<IReadOnlyList<StoredReport>> ListAsync(CancellationToken cancellation = default) =>
        uploads.ListAsync(cancellation);

    public Task<StoredReport?> FindAsync(string id, CancellationToken cancellation = default) =>
        uploads.FindAsync(id, cancellation);

    /// <exception cref="InputException">There is no such report.</exception>
    public Task<PublishedData> LoadAsync(string id, CancellationToken cancellation = default) =>
        uploads.LoadAsync(id, cancellation);

    /// <summary>The uploaded bytes, in the order of <see cref="StoredReport.FileNames"/>.</summary>
    public async Task<IReadOnlyList<InputFile>> FilesAsync(string id, CancellationToken cancellation = default) =>
        await uploads.FilesAsync(id, null, cancellation);

    /// <summary>One uploaded file, by its position in <see cref="StoredReport.FileNames"/>.</summary>
    public async Task<InputFile?> FileAsync(string id, int position, CancellationToken cancellation = default) =>
        (await uploads.FilesAsync(id, position, cancellation)).SingleOrDefault();

    internal Task<bool> IsTakenAsync(string id, CancellationToken cancellation) =>
        uploads.IsTakenAsync(id, cancellation);

    internal async Task<StoredReport> SaveAsync(
        string id,
        string? name,
        IReadOnlyList<InputFile> files,
        bool isSample,
        CancellationToken cancellation
    )
    {
        var data = ReportReader.Read(files, isSample ? null : limits);
        DateTimeOffset[]?[] series =
        [
            data.Adders?.Times,
            data.Lambda?.Times,
            data.QuarterHourAdders?.Times,
            data.Lmps?.Times,
            data.SettlementPrices?.Times,
            data.Mcpcs?.Times,
            data.QuarterHourMcpcs?.Times,
            data.DayAhead.Prices?.Times,
            data.DayAhead.Mcpcs?.Times,
            data.DayAhead.Lambda?.Times,
            [.. data.ShadowPrices.Concat(data.DayAhead.ShadowPrices).Select(row => row.Time)],
        ];
        var times = series.SelectMany(each => each ?? []).Select(time => (DateTimeOffset?)time);
        var facts = new StoredReport(id, Names.Checked(string.IsNullOrWhiteSpace(name) ? files[0].Title() : name))
        {
            Author = Actor.Current.Name,
            IsSample = isSample,
            CreatedAt = DateTimeOffset.UtcNow,
            FirstTime = times.Min(),
            LastTime = times.Max(),
            HasReserves = data.Adders?.Rtolcap is not null,
            HasPositions = data.Positions.Count > 0,
            Reports = data.Reports,
            Warnings = data.Warnings,
            FileNames = [.. files.Select(file => file.Name)],
        };

        var stored = new ReportRow
        {
            Id = id,
            IsSample = isSample,
            CreatedAt = facts.CreatedAt.UtcDateTime,
        };
        await uploads.SaveAsync(stored, facts, data, files, cancellation);
        return facts;
    }
}

using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;

namespace PricingDashboard.Storage.Database;

/// <summary>
/// Public for the migrations and ASP.NET Core Identity alone; everything else goes through the stores.
/// </summary>
public sealed class PricingContext(DbContextOptions<PricingContext> options)
    : IdentityUserContext<Account>(options),
        IDataProtectionKeyContext
{
    /// <summary>In the database, so that every web node can read the others' cookies.</summary>
    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    internal DbSet<ApiTokenRow> ApiTokens => Set<ApiTokenRow>();
    internal DbSet<AuditRow> Audit => Set<AuditRow>();
    internal DbSet<CaseRow> Cases => Set<CaseRow>();
    internal DbSet<CaseFileRow> CaseFiles => Set<CaseFileRow>();
    internal DbSet<ReportRow> Reports => Set<ReportRow>();
    internal DbSet<ReportFileRow> ReportFiles => Set<ReportFileRow>();
    internal DbSet<VersionRow> Versions => Set<VersionRow>();
    internal DbSet<RunRow> Runs => Set<RunRow>();
    internal DbSet<RunChunkRow> RunChunks => Set<RunChunkRow>();

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.Entity<Account>().Property(account => account.Role).HasConversion<string>();
        builder.Entity<AuditRow>().ToTable(nameof(Audit)).HasIndex(entry => entry.Time);

        var tokens = builder.Entity<ApiTokenRow>().ToTable(nameof(ApiTokens));
        tokens.HasOne<Account>().WithMany().HasForeignKey(token => token.AccountId);
        tokens.Property(token => token.Role).HasConversion<string>();
        tokens.HasIndex(token => token.Hash).IsUnique();

        MapUploads<CaseRow, CaseFileRow>(builder, nameof(Cases), nameof(CaseFiles), "CaseId");
        MapUploads<ReportRow, ReportFileRow>(builder, nameof(Reports), nameof(ReportFiles), "ReportId");
        builder.Entity<VersionRow>().ToTable(nameof(Versions));

        var runs = builder.Entity<RunRow>().ToTable(nameof(Runs));
        runs.HasOne<CaseRow>().WithMany().HasForeignKey(run => run.CaseId);
        runs.Property(run => run.Status).HasConversion<string>();
        runs.Property(run => run.EngineRevision).HasDefaultValue(Engine.EngineRevision.First).ValueGeneratedNever();
        runs.HasIndex(run => run.Fingerprint);
        runs.HasIndex(run => run.DispatchKey);

        var chunks = builder.Entity<RunChunkRow>().ToTable(nameof(RunChunks));
        chunks.HasKey(chunk => new { chunk.RunId, chunk.Chunk });
        chunks.HasOne<RunRow>().WithMany().HasForeignKey(chunk => chunk.RunId);
    }

    private static void MapUploads<TRow, TFileRow>(ModelBuilder builder, string table, string fileTable, string column)
        where TRow : UploadRow
        where TFileRow : UploadFileRow
    {
        builder.Entity<TRow>().ToTable(table);
        var files = builder.Entity<TFileRow>().ToTable(fileTable);
        files.Property(file => file.UploadId).HasColumnName(column);
        files.HasKey(file => new { file.UploadId, file.Position });
        files.HasOne<TRow>().WithMany().HasForeignKey(file => file.UploadId);
    }
}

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

        builder.Entity<CaseRow>().ToTable(nameof(Cases));
        builder.Entity<VersionRow>().ToTable(nameof(Versions));

        var files = builder.Entity<CaseFileRow>().ToTable(nameof(CaseFiles));
        files.HasKey(file => new { file.CaseId, file.Position });
        files.HasOne<CaseRow>().WithMany().HasForeignKey(file => file.CaseId);

        builder.Entity<ReportRow>().ToTable(nameof(Reports));
        var reportFiles = builder.Entity<ReportFileRow>().ToTable(nameof(ReportFiles));
        reportFiles.HasKey(file => new { file.ReportId, file.Position });
        reportFiles.HasOne<ReportRow>().WithMany().HasForeignKey(file => file.ReportId);

        var runs = builder.Entity<RunRow>().ToTable(nameof(Runs));
        runs.HasOne<CaseRow>().WithMany().HasForeignKey(run => run.CaseId);
        runs.Property(run => run.Status).HasConversion<string>();
        runs.HasIndex(run => run.Fingerprint);
        runs.HasIndex(run => run.DispatchKey);

        var chunks = builder.Entity<RunChunkRow>().ToTable(nameof(RunChunks));
        chunks.HasKey(chunk => new { chunk.RunId, chunk.Chunk });
        chunks.HasOne<RunRow>().WithMany().HasForeignKey(chunk => chunk.RunId);
    }
}

using Microsoft.EntityFrameworkCore;

namespace PricingDashboard.Storage.Database;

/// <summary>Public for the migrations alone; everything else goes through the stores.</summary>
public sealed class PricingContext(DbContextOptions<PricingContext> options) : DbContext(options)
{
    internal DbSet<CaseRow> Cases => Set<CaseRow>();
    internal DbSet<CaseFileRow> CaseFiles => Set<CaseFileRow>();
    internal DbSet<ReportRow> Reports => Set<ReportRow>();
    internal DbSet<ReportFileRow> ReportFiles => Set<ReportFileRow>();
    internal DbSet<VersionRow> Versions => Set<VersionRow>();
    internal DbSet<RunRow> Runs => Set<RunRow>();
    internal DbSet<RunChunkRow> RunChunks => Set<RunChunkRow>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<CaseRow>().ToTable(nameof(Cases));
        modelBuilder.Entity<VersionRow>().ToTable(nameof(Versions));

        var files = modelBuilder.Entity<CaseFileRow>().ToTable(nameof(CaseFiles));
        files.HasKey(file => new { file.CaseId, file.Position });
        files.HasOne<CaseRow>().WithMany().HasForeignKey(file => file.CaseId);

        modelBuilder.Entity<ReportRow>().ToTable(nameof(Reports));
        var reportFiles = modelBuilder.Entity<ReportFileRow>().ToTable(nameof(ReportFiles));
        reportFiles.HasKey(file => new { file.ReportId, file.Position });
        reportFiles.HasOne<ReportRow>().WithMany().HasForeignKey(file => file.ReportId);

        var runs = modelBuilder.Entity<RunRow>().ToTable(nameof(Runs));
        runs.HasOne<CaseRow>().WithMany().HasForeignKey(run => run.CaseId);
        runs.Property(run => run.Status).HasConversion<string>();
        runs.HasIndex(run => run.Fingerprint);
        runs.HasIndex(run => run.DispatchKey);

        var chunks = modelBuilder.Entity<RunChunkRow>().ToTable(nameof(RunChunks));
        chunks.HasKey(chunk => new { chunk.RunId, chunk.Chunk });
        chunks.HasOne<RunRow>().WithMany().HasForeignKey(chunk => chunk.RunId);
    }
}

using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage.Tests;

/// <summary>Two migrations of its own stand for two releases.</summary>
public sealed class UpgradeTests : IDisposable
{
    private const string First = "20000101000000_First";

    private readonly string folder = Directory.CreateTempSubdirectory("pricing-upgrade-").FullName;

    [Fact]
    public async Task An_upgrade_backs_up_first_and_passes_the_lock_of_a_killed_migration()
    {
        await using var db = Open(Path.Combine(folder, SqliteDatabase.FileName));
        await db.Database.MigrateAsync(First);
        await db.Database.ExecuteSqlRawAsync("INSERT INTO __EFMigrationsLock VALUES (1, '2000-01-01')");

        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        await SqliteDatabase.PrepareAsync(db, folder, patience.Token);
        await SqliteDatabase.PrepareAsync(db, folder, patience.Token);

        await using var backup = Open(Assert.Single(Directory.GetFiles(Path.Combine(folder, "backups"))));
        Assert.Equal([First], await backup.Database.GetAppliedMigrationsAsync());
        Assert.Equal((1, 2), (await MarkAsync(backup), await MarkAsync(db)));
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static Task<int> MarkAsync(PricingContext db) =>
        db.Database.SqlQueryRaw<int>("SELECT Value FROM Marks").SingleAsync();

    private static PricingContext Open(string path) =>
        new(
            new DbContextOptionsBuilder<PricingContext>()
                .UseSqlite($"Data Source={path};Pooling=False", sqlite =>
                    sqlite.MigrationsAssembly(typeof(UpgradeTests).Assembly)
                )
                .Options
        );

    [DbContext(typeof(PricingContext)), Migration(First)]
    public sealed class FirstRelease : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder) =>
            migrationBuilder.Sql("CREATE TABLE Marks AS SELECT 1 AS Value");
    }

    [DbContext(typeof(PricingContext)), Migration("20010101000000_Second")]
    public sealed class SecondRelease : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder) =>
            migrationBuilder.Sql("UPDATE Marks SET Value = 2");
    }
}

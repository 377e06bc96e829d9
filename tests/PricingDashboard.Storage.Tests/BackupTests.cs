using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage.Tests;

public sealed class BackupTests : StorageHost
{
    private string DatabasePath => Path.Combine(Folder, SqliteDatabase.FileName);

    [Fact]
    public async Task A_backup_made_during_a_write_restores_what_was_committed_and_its_unfinished_run_goes_on()
    {
        await RestartAsync(paused: true);
        var run = await Runs.StartAsync(await AddCaseAsync("Before"), "ordc-2015");
        string backup;
        await using (var db = Database())
        {
            await using var uncommitted = await db.Database.BeginTransactionAsync();
            await db.Runs.ExecuteDeleteAsync();
            backup = BackupStore.Write(Folder);
        }

        await AddCaseAsync("After");
        Assert.Contains(
            "Stop it",
            Assert.Throws<InputException>(() => BackupRestore.Run(backup, Folder)).Message,
            StringComparison.Ordinal
        );
        await StopAsync();
        var kept = BackupRestore.Run(backup, Folder);
        await RestartAsync();

        Assert.Equal("Before", Assert.Single(await Cases.ListAsync()).Name);
        await FinishedAsync(run);
        Assert.Equal(40, (await (await Runs.OpenAsync(run)).IntervalAsync(0)).Detail.BasePointMw[1], 6);

        await StopAsync();
        BackupRestore.Run(kept!, Folder);
        await RestartAsync();
        Assert.Equal(["After", "Before"], (await Cases.ListAsync()).Select(stored => stored.Name));
    }

    [Fact]
    public async Task A_damaged_store_is_refused_at_start_and_can_be_restored_over()
    {
        await AddCaseAsync("Pair");
        var backup = BackupStore.Write(Folder);
        await StopAsync();
        await File.WriteAllTextAsync(DatabasePath, new string('x', 5000));

        Assert.Contains(
            "damaged",
            (await Assert.ThrowsAsync<InputException>(() => RestartAsync())).Message,
            StringComparison.Ordinal
        );
        await StopAsync();
        Assert.Equal(5000, new FileInfo(BackupRestore.Run(backup, Folder)!).Length);
        await RestartAsync();
        Assert.Single(await Cases.ListAsync());
    }

    [Theory]
    [InlineData(0, "not a backup")]
    [InlineData(50_000, "damaged")]
    public async Task A_truncated_backup_is_refused_and_the_store_stays(int length, string words)
    {
        var backup = BackupStore.Write(Folder);
        await File.WriteAllBytesAsync(backup, (await File.ReadAllBytesAsync(backup))[..length]);
        await StopAsync();
        var before = await File.ReadAllBytesAsync(DatabasePath);

        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => BackupRestore.Run(backup, Folder)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(before, await File.ReadAllBytesAsync(DatabasePath));
    }

    [Fact]
    public async Task A_database_from_a_newer_release_is_refused_byte_for_byte_even_with_its_log_not_folded_in()
    {
        await StopAsync();
        string[] files = [DatabasePath, $"{DatabasePath}-wal"];
        byte[][] asKilled;
        await using (var newer = new SqliteConnection($"Data Source={DatabasePath};Pooling=False"))
        {
            await newer.OpenAsync();
            await new SqliteCommand(
                "INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Later', '99')",
                newer
            ).ExecuteNonQueryAsync();
            asKilled = Array.ConvertAll(files, File.ReadAllBytes);
        }

        files.Zip(asKilled).ToList().ForEach(file => File.WriteAllBytes(file.First, file.Second));

        Assert.Contains(
            "newer release",
            (await Assert.ThrowsAsync<InputException>(() => RestartAsync())).Message,
            StringComparison.Ordinal
        );
        await StopAsync();
        Assert.Contains(
            "newer release",
            Assert.Throws<InputException>(() => BackupRestore.Run(DatabasePath, Folder)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(asKilled, Array.ConvertAll(files, File.ReadAllBytes));
    }

    [Fact]
    public async Task Commits_wait_for_the_disk()
    {
        await using var db = Database();
        Assert.Equal([2], await db.Database.SqlQueryRaw<int>("PRAGMA synchronous").ToListAsync());
        Assert.Equal(["wal"], await db.Database.SqlQueryRaw<string>("PRAGMA journal_mode").ToListAsync());
    }

    private async Task<string> AddCaseAsync(string name) =>
        (await Cases.AddAsync(name, Files(TwoBusFiles.Tables()))).Id;
}

using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

public static class BackupRestore
{
    /// <summary>
    /// Replaces the store in a directory with a backup. Gives the path where what it replaced is kept, if there was
    /// anything.
    /// </summary>
    /// <exception cref="InputException">
    /// A server is using the store, or the file is not a whole backup that this release can open. Nothing changed.
    /// </exception>
    public static string? Run(string file, string directory)
    {
        EnsureOurs(file, directory);
        using var alone = StoreLock.ForRestore(directory);
        var path = Path.Combine(directory, SqliteDatabase.FileName);
        var staged = $"{path}.restoring";
        File.Delete(staged);
        try
        {
            SqliteFile.Copy(file, staged);
            var kept = File.Exists(path) ? Keep(path, BackupStore.NewPath(directory, "before-restore")) : null;

            // The old log must never be replayed into the restored file.
            Array.ForEach(["-wal", "-shm", "-journal"], suffix => File.Delete(path + suffix));
            File.Move(staged, path, overwrite: true);
            return kept;
        }
        finally
        {
            File.Delete(staged);
        }
    }

    private static void EnsureOurs(string file, string directory)
    {
        var applied = File.Exists(file)
            ? SqliteFile.Migrations(file)
            : throw new InputException($"There is no file {file}.");
        if (applied.Count == 0)
        {
            throw new InputException($"{file} is not a backup of Pricing Dashboard.");
        }

        var options = new DbContextOptionsBuilder<PricingContext>();
        SqliteDatabase.Configure(options, directory);
        using var db = new PricingContext(options.Options);
        KnownMigrations.Pending(db, applied, file);
    }

    private static string Keep(string path, string target)
    {
        try
        {
            SqliteFile.Copy(path, target);
            return target;
        }
        catch (InputException damage) when (damage is not StorageFullException)
        {
            // Damage is the usual reason to restore. The bytes are kept as they are, for whoever wants to salvage them.
            var raw = Path.ChangeExtension(target, "damaged");
            File.Copy(path, raw);
            if (File.Exists($"{path}-wal"))
            {
                File.Copy($"{path}-wal", $"{raw}-wal");
            }

            return raw;
        }
    }
}

using System.Globalization;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

public sealed record StoredBackup(string Name, DateTimeOffset CreatedAt, long Bytes);

/// <summary>Backups of a SQLite store, made while it is in use and kept in its "backups" folder.</summary>
public sealed class BackupStore(StorageOptions options, AuditLog audit)
{
    public const string UsePgDump =
        "This store is in PostgreSQL. Back it up with pg_dump, and restore it with pg_restore.";

    public string Folder => FolderOf(options.Directory);

    /// <summary>False on PostgreSQL, which has tools of its own.</summary>
    public bool IsAvailable => !options.UsesPostgreSql;

    /// <summary>
    /// Backs up the store in a directory, by default into its own folder, and gives the file's path. It migrates
    /// nothing.
    /// </summary>
    /// <exception cref="InputException">There is no store, the file exists, or there is no room.</exception>
    public static string Write(string directory, string? file = null)
    {
        var source = Path.Combine(directory, SqliteDatabase.FileName);
        var target =
            file is null ? NewPath(directory, "backup")
            : Directory.Exists(file) ? Path.Combine(file, NewName("backup"))
            : file;
        if (!File.Exists(source) || File.Exists(target))
        {
            throw new InputException(
                File.Exists(source)
                    ? $"{target} exists already, and a backup never overwrites."
                    : $"There is no store in {directory}."
            );
        }

        SqliteFile.Copy(source, Path.GetFullPath(target));
        return Path.GetFullPath(target);
    }

    public async Task<StoredBackup> CreateAsync()
    {
        Actor.Require(Role.Admin);
        var directory = IsAvailable ? options.Directory : throw new InputException(UsePgDump);
        var path = await Task.Factory.StartNew(
            () => Write(directory),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        await audit.RecordAsync("Made backup", Path.GetFileName(path));
        return Describe(new(path));
    }

    /// <summary>Newest first.</summary>
    public IReadOnlyList<StoredBackup> List()
    {
        Actor.Require(Role.Admin);
        return Directory.Exists(Folder)
            ?
            [
                .. new DirectoryInfo(Folder)
                    .GetFiles("*.db")
                    .Select(Describe)
                    .OrderByDescending(backup => backup.CreatedAt),
            ]
            : [];
    }

    /// <summary>Null unless the name is that of a listed backup.</summary>
    public string? PathOf(string name) => List().Any(backup => backup.Name == name) ? Path.Combine(Folder, name) : null;

    internal static string NewPath(string directory, string reason) =>
        Path.Combine(FolderOf(directory), NewName(reason));

    private static string NewName(string reason) =>
        string.Create(CultureInfo.InvariantCulture, $"{reason}-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}Z.db");

    private static string FolderOf(string directory) => Path.Combine(directory, "backups");

    private static StoredBackup Describe(FileInfo file) => new(file.Name, file.LastWriteTimeUtc, file.Length);
}

using Microsoft.Data.Sqlite;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>Reads and copies a database file without changing it, even while a server writes to it.</summary>
internal static class SqliteFile
{
    private const int Corrupt = 11;
    private const int NotADatabase = 26;

    /// <summary>The migrations applied to it; none if it is empty or not ours.</summary>
    public static List<string> Migrations(string path) =>
        Query(path, "SELECT name FROM sqlite_master WHERE name = '__EFMigrationsHistory'").Count == 0
            ? []
            : Query(path, "SELECT MigrationId FROM __EFMigrationsHistory");

    /// <summary>
    /// One consistent moment of the source, as a single compact file. It takes its name only once it is checked and on
    /// the disk.
    /// </summary>
    /// <exception cref="InputException">The source is damaged, or there is no room.</exception>
    public static void Copy(string source, string target)
    {
        var partial = $"{target}.{Names.NewId()}.partial";
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        try
        {
            CreatePrivate(partial);
            Query(source, "VACUUM INTO $file", partial);
            var faults = Query(partial, "PRAGMA integrity_check(1)");
            if (faults is not ["ok"])
            {
                throw Damaged(source, faults[0]);
            }

            using (var written = File.OpenHandle(partial, FileMode.Open, FileAccess.ReadWrite))
            {
                RandomAccess.FlushToDisk(written);
            }

            File.Move(partial, target);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    // A backup holds confidential offers and the keys that sign cookies.
    private static void CreatePrivate(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        File.Open(path, options).Dispose();
    }

    private static InputException Damaged(string path, string cause) =>
        new($"{path} is damaged, or is not a database ({cause.TrimEnd('.')}).");

    private static List<string> Query(string path, string sql, string? file = null)
    {
        // Closing a writable connection would fold the write-ahead log into the file. Only a kill during creation
        // leaves a journal, which needs a writer.
        var mode = File.Exists($"{path}-journal") ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadOnly;
        using var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = path,
                Mode = mode,
                Pooling = false,
            }.ToString()
        );
        try
        {
            connection.Open();
            using var command = new SqliteCommand(sql, connection);
            command.Parameters.AddWithValue("$file", file ?? "");
            using var reader = command.ExecuteReader();
            return [.. reader.Cast<System.Data.IDataRecord>().Select(row => row.GetString(0))];
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode is Corrupt or NotADatabase)
        {
            throw Damaged(path, failure.Message);
        }
        catch (SqliteException failure) when (FullDisk.Caused(failure))
        {
            throw new StorageFullException();
        }
    }
}

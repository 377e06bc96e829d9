using Microsoft.Extensions.Hosting;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage;

/// <summary>
/// Locks on files in the store's folder, which the system lifts when a process dies. As a service, it marks the store
/// as in use.
/// </summary>
internal sealed class StoreLock(StorageOptions options) : IHostedService, IDisposable
{
    private const string InUse = "in-use.lock";

    private FileStream? held;

    /// <exception cref="InputException">A server is using the store.</exception>
    public static FileStream ForRestore(string directory) =>
        TryOpen(directory, InUse, FileShare.None)
        ?? throw new InputException($"A server is using {directory}. Stop it before restoring.");

    /// <summary>Waits for another process's migration to end.</summary>
    public static async Task<FileStream> ForMigrationAsync(string directory, CancellationToken cancellation)
    {
        FileStream? taken;
        while ((taken = TryOpen(directory, "migration.lock", FileShare.None)) is null)
        {
            await Task.Delay(100, cancellation);
        }

        return taken;
    }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        if (!options.UsesPostgreSql)
        {
            held = TryOpen(options.Directory, InUse, FileShare.Read)
                ?? throw new InputException($"A backup is being restored into {options.Directory}.");
        }

        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => held?.Dispose();

    // A file that cannot even be created is a fault of its own, not a lock.
    private static FileStream? TryOpen(string directory, string name, FileShare share)
    {
        // The store holds confidential offers, so a new folder is its owner's alone.
        var folder = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(directory)
            : Directory.CreateDirectory(
                directory,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            );
        var path = Path.Combine(folder.FullName, name);
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, share);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }
}

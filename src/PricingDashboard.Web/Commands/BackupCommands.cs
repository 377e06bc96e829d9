using System.Data.Common;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Commands;

internal static class BackupCommands
{
    public static Command Backup { get; } =
        new("backup", "[FILE]", "Copy the store to one file, even while it is served.", call =>
            Run(call, directory =>
                $"Backed up to {BackupStore.Write(directory, call.Operands is [var file] ? file : null)}"
            )
        );

    public static Command Restore { get; } =
        new("restore", "FILE", "Replace the store with a backup. Stop the server first.", call =>
            Run(call, directory =>
                BackupRestore.Run(call.Operands[0], directory) is { } kept
                    ? $"Restored into {directory}. What was there is kept as {kept}"
                    : $"Restored into {directory}"
            )
        );

    private static Task Run(Invocation call, Func<string, string> work)
    {
        if (!call.Services.GetRequiredService<BackupStore>().IsAvailable)
        {
            throw new CommandException(BackupStore.UsePgDump);
        }

        try
        {
            return Console.Out.WriteLineAsync(work(call.Services.GetRequiredService<StorageOptions>().Directory));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or DbException)
        {
            throw new CommandException(failure.Message, failure);
        }
    }
}

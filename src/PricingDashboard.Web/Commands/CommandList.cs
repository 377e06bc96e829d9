namespace PricingDashboard.Web.Commands;

internal static class CommandList
{
    /// <summary>In the order of --help.</summary>
    public static IReadOnlyList<Command> All { get; } =
    [FleetCommands.Worker, FleetCommands.Move, BackupCommands.Backup, BackupCommands.Restore];
}

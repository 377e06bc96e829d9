using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Web.Commands;

/// <summary>Commands for a store that several machines share.</summary>
internal static class FleetCommands
{
    public static Command Worker { get; } =
        new("worker", "", "Price the runs in Storage:ConnectionString's database, and serve nothing.", WorkAsync)
        {
            Configure = builder =>
                builder.Configuration.AddInMemoryCollection([
                    new("Storage:LoadSamples", "false"),
                    new("Storage:PricesRuns", "true"),
                ]),
        };

    public static Command Move { get; } =
        new(
            "move-to-postgresql",
            "",
            "Copy the SQLite store into Storage:ConnectionString's empty database.",
            MoveAsync
        );

    private static async Task WorkAsync(Invocation invocation)
    {
        var options = invocation.Services.GetRequiredService<StorageOptions>();
        if (!options.UsesPostgreSql)
        {
            throw new CommandException(
                "A worker needs the web nodes' PostgreSQL database. Name it with Storage:ConnectionString."
            );
        }

        await invocation.Host.StartAsync();
        Console.WriteLine($"Waiting for runs, with Storage:Workers = {options.Workers}.");
        await invocation.Host.WaitForShutdownAsync();
    }

    private static async Task MoveAsync(Invocation invocation)
    {
        var options = invocation.Services.GetRequiredService<StorageOptions>();
        var tables = await PostgreSqlMove.RunAsync(options.Directory, options.ConnectionString);
        foreach (var (table, rows) in tables)
        {
            Console.WriteLine($"{rows:N0}".PadLeft(12) + $"  {table}");
        }

        Console.WriteLine(
            $"Moved and verified {tables.Values.Sum():N0} rows. The SQLite store in {options.Directory} is unchanged."
        );
    }
}

namespace PricingDashboard.Web.Commands;

/// <summary>
/// Something that the program does instead of serving. It fails with one line by throwing a CommandException or an
/// InputException.
/// </summary>
/// <param name="Usage">
/// What follows the name: operands in capitals, optional ones and switches in brackets, as in "FILE [--force]".
/// </param>
internal sealed record Command(string Name, string Usage, string Summary, Func<Invocation, Task> RunAsync)
{
    /// <summary>Adds to the host's settings and services, which already hold the stores.</summary>
    public Action<IHostApplicationBuilder>? Configure { get; init; }

    public string Line => $"{Name} {Usage}".TrimEnd();

    public IEnumerable<string> Words => Usage.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>
/// What a command works with. The host is not started, so nothing is migrated or priced unless the command starts it.
/// It never listens.
/// </summary>
internal sealed record Invocation(IReadOnlyList<string> Operands, IReadOnlyList<string> Switches, IHost Host)
{
    public IServiceProvider Services => Host.Services;

    public IConfiguration Configuration => Services.GetRequiredService<IConfiguration>();
}

/// <summary>A failure that its message explains to the operator, without a stack trace.</summary>
internal sealed class CommandException(string message, Exception? cause = null) : Exception(message, cause);

using System.Reflection;
using PricingDashboard.Web.Hosting;

namespace PricingDashboard.Web.Commands;

internal static class CommandLine
{
    public const string ProgramName = "pricing-dashboard";

    private static string Version =>
        typeof(CommandLine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Runs the command that is named, or else serves, and gives the exit code.</summary>
    public static async Task<int> RunAsync(string[] args, Func<string[], Task> serve)
    {
        if (args.Any(word => word is "--help" or "-h" or "--version"))
        {
            Console.WriteLine(args.Contains("--version") ? $"{ProgramName} {Version}" : Help());
            return 0;
        }

        try
        {
            var arguments = Arguments.Parse(args, CommandList.All);
            await (arguments.Command is { } command ? RunAsync(command, arguments) : serve(arguments.Settings));
            return 0;
        }
        catch (Exception failure) when (Failures.Explain(failure) is { } cause)
        {
            await Console.Error.WriteLineAsync($"{ProgramName}: {TextLog.Harmless(cause.ReplaceLineEndings(" "))}");
            return 1;
        }
    }

    private static async Task RunAsync(Command command, Arguments arguments)
    {
        var builder = Server.CreateCommandBuilder(arguments.Settings);
        command.Configure?.Invoke(builder);
        using var host = builder.Build();
        await command.RunAsync(new(arguments.Operands, arguments.Switches, host));
    }

    private static string Help() =>
        $"""
            Prices ERCOT's real-time market under any version of its rules, and compares versions.

            Usage: {ProgramName} [COMMAND] [--Setting=value ...]

            Commands:
            {Row("(none)", "Serve the dashboard and its API.")}{string.Concat(
                CommandList.All.Select(command => $"\n{Row(command.Line, command.Summary)}")
            )}

            Options:
            {Row("--urls URL", $"Where to listen. The default is {Server.DefaultAddress}.")}
            {Row("--Storage:Directory DIR", "Where the database is. The default is in your application-data folder.")}
            {Row("--Settings FILE", $"A JSON file of settings. The default is the variable {Settings.FileVariable}.")}
            {Row("--Logging:Format text|json", "How the log is written to standard output.")}
            {Row("--help, --version", "Print this page, or the release.")}

            Every setting is described in docs/operations.md.
            """;

    private static string Row(string usage, string summary) => $"  {usage.PadRight(38)} {summary}";
}

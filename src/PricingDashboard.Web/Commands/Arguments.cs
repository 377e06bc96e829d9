namespace PricingDashboard.Web.Commands;

/// <summary>The command line, sorted. No command means serve. Each setting has the form --Key=value.</summary>
internal sealed record Arguments(
    Command? Command,
    IReadOnlyList<string> Operands,
    IReadOnlyList<string> Switches,
    string[] Settings
)
{
    public static Arguments Parse(string[] args, IReadOnlyList<Command> commands)
    {
        Command? command = null;
        List<string> operands = [],
            switches = [],
            settings = [];
        for (var i = 0; i < args.Length; i++)
        {
            var word = args[i];
            if (command?.Words.Contains($"[{word}]") == true && word.StartsWith('-'))
            {
                switches.Add(word);
            }
            else if (word.StartsWith("--", StringComparison.Ordinal))
            {
                var hasNext = i + 1 < args.Length && !args[i + 1].StartsWith("--", StringComparison.Ordinal);
                settings.Add(
                    word.Contains('=') ? word
                    : hasNext ? $"{word}={args[++i]}"
                    : throw new CommandException($"{word} needs a value. See --help.")
                );
            }
            else if (word.StartsWith('-'))
            {
                throw new CommandException($"There is no option {word}. See --help.");
            }
            else if (command is null)
            {
                command = commands.FirstOrDefault(known => known.Name == word)
                    ?? throw new CommandException($"There is no command '{word}'. See --help.");
            }
            else
            {
                operands.Add(word);
            }
        }

        var expected = command?.Words.Where(word => !word.StartsWith("[-", StringComparison.Ordinal)).ToList() ?? [];
        return operands.Count >= expected.Count(word => word[0] != '[') && operands.Count <= expected.Count
            ? new(command, operands, switches, [.. settings])
            : throw new CommandException($"Usage: {CommandLine.ProgramName} {command!.Line}");
    }
}

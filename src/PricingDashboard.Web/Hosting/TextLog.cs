using System.Text.RegularExpressions;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace PricingDashboard.Web.Hosting;

/// <summary>
/// One line an event, and its exception indented below, so that users' text can neither forge an event nor steer a
/// terminal.
/// </summary>
internal sealed partial class TextLog() : ConsoleFormatter(nameof(TextLog))
{
    private static readonly int[] JournalPriorities = [7, 7, 6, 4, 3, 2];

    public static string Harmless(string text) => Unprintable().Replace(text, found => $"\\u{(int)found.Value[0]:x4}");

    public override void Write<TState>(
        in LogEntry<TState> logEntry,
        IExternalScopeProvider? scopeProvider,
        TextWriter textWriter
    )
    {
        var priority = SystemdHelpers.IsSystemdService() ? $"<{JournalPriorities[(int)logEntry.LogLevel]}>" : "";
        var message = Harmless(logEntry.Formatter(logEntry.State, logEntry.Exception));
        textWriter.WriteLine($"{priority}{DateTime.UtcNow:s}Z {logEntry.LogLevel} {logEntry.Category}: {message}");
        foreach (var line in logEntry.Exception?.ToString().Split(Environment.NewLine) ?? [])
        {
            textWriter.WriteLine($"{priority}    {Harmless(line)}");
        }
    }

    [GeneratedRegex(@"[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]")]
    private static partial Regex Unprintable();
}

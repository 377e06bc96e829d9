using Microsoft.Extensions.Logging.Console;

namespace PricingDashboard.Web.Hosting;

internal enum LogFormat
{
    Text,
    Json,
}

/// <summary>The "Logging" section of the settings. All but the format are .NET's own.</summary>
internal sealed record LogSettings
{
    public LogFormat Format { get; init; }
    public Dictionary<string, LogLevel>? LogLevel { get; init; }
    public IConfigurationSection? Console { get; init; }
    public IConfigurationSection? EventLog { get; init; }
}

internal static class Logs
{
    public static void AddLogs(this IHostApplicationBuilder builder)
    {
        var format = builder.Configuration.GetValue<LogFormat>("Logging:Format");
        builder.Logging.AddConsoleFormatter<TextLog, ConsoleFormatterOptions>();
        builder.Services.Configure<JsonConsoleFormatterOptions>(json =>
        {
            json.TimestampFormat = "O";
            json.UseUtcTimestamp = true;
            json.IncludeScopes = true;
        });

        // Last, because under systemd the host chooses a formatter of its own.
        builder.Services.PostConfigure<ConsoleLoggerOptions>(console =>
            console.FormatterName = format == LogFormat.Json ? ConsoleFormatterNames.Json : nameof(TextLog)
        );

        // The command line reports a failure to start, in one line. A background service that stops the host is
        // critical, and still logged.
        builder.Logging.AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);
    }
}

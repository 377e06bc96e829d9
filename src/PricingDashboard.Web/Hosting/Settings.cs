using PricingDashboard.Web.Commands;

namespace PricingDashboard.Web.Hosting;

/// <summary>
/// Where settings come from. A later source wins: appsettings.json, the operator's file, the environment, the command
/// line.
/// </summary>
internal static class Settings
{
    public const string FileKey = "Settings";
    public const string FileVariable = "PRICING_DASHBOARD_SETTINGS";

    /// <exception cref="CommandException">A setting is unknown or has a bad value.</exception>
    public static void Load(IConfigurationManager configuration, string[] args)
    {
        // The environment holds much that is not ours, so only the file and the command line can be searched for
        // unknown sections.
        var written = new ConfigurationBuilder();
        var named = new ConfigurationBuilder().AddCommandLine(args).Build()[FileKey]
            ?? Environment.GetEnvironmentVariable(FileVariable);
        if (!string.IsNullOrEmpty(named))
        {
            var file = Read(Path.GetFullPath(named));
            written.AddConfiguration(file);
            configuration.AddConfiguration(file).AddEnvironmentVariables().AddCommandLine(args);
        }

        SettingsCheck.Run(configuration, written.AddCommandLine(args).Build());
    }

    private static IConfigurationRoot Read(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            return new ConfigurationBuilder().AddJsonStream(file).Build();
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or UnauthorizedAccessException
                        or FormatException
                        or System.Text.Json.JsonException
            )
        {
            throw new CommandException($"The settings in {path} cannot be read: {failure.Message}", failure);
        }
    }
}

using Microsoft.Extensions.Configuration;
using PricingDashboard.Web.Commands;
using PricingDashboard.Web.Hosting;

namespace PricingDashboard.Web.Tests.Hosting;

public sealed class SettingsTests : IDisposable
{
    private static readonly Command[] Commands = [new("restore", "FILE [--force]", "", _ => Task.CompletedTask)];

    private readonly string file = Path.GetTempFileName();

    [Theory]
    [InlineData(
        "--Storage:Directroy=x",
        "There is no setting 'Storage:Directroy'. In place of 'Directroy', use one of: Directory,"
    )]
    [InlineData("--Stroage:Directory=x", "There is no setting 'Stroage:Directory'")]
    [InlineData("--url=http://127.0.0.1:0", "use one of: urls")]
    [InlineData("--Storage=x", "Storage is a group of settings")]
    [InlineData("--Storage:Workers=many", "Storage:Workers must be a whole number, not 'many'.")]
    [InlineData("--Storage:Workers=-1", "Storage:Workers cannot be -1.")]
    [InlineData("--Storage:LoadSamples=no", "must be true or false")]
    [InlineData("--Storage:Directory=", "must name a folder")]
    [InlineData("--Limits:Buses=0", "must be above 0")]
    [InlineData("--Logging:Format=xml", "must be one of Text, Json, not 'xml'")]
    [InlineData("--Logging:LogLevel:Default=Loud", "Logging:LogLevel:Default must be one of Trace,")]
    [InlineData("--urls=127.0.0.1:5080", "urls must be like")]
    [InlineData("--urls=http://127.0.0.1:80x", "urls must be like")]
    [InlineData("--Settings=absent.json", "absent.json cannot be read")]
    public void A_bad_setting_is_named(string setting, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<CommandException>(() => Load(setting)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("""{ "Storage": { "Wrokers": 1 } }""", "Storage:Wrokers")]
    [InlineData("""{ "Stroage": { "Workers": 1 } }""", "Stroage:Workers")]
    [InlineData("""{ "Storage": """, "cannot be read")]
    public void A_bad_file_is_refused(string text, string message)
    {
        File.WriteAllText(file, text);
        Assert.Contains(
            message,
            Assert.Throws<CommandException>(() => Load($"--Settings={file}")).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_command_line_wins_over_the_file()
    {
        File.WriteAllText(
            file,
            """{ "urls": "http://*:80;http://[::1]:80", "storage": { "workers": 3, "Directory": "a" } }"""
        );
        using var settings = Load($"--Settings={file}", "--Storage:Directory=b");
        Assert.Equal(("3", "b"), (settings["Storage:Workers"], settings["Storage:Directory"]));
    }

    [Fact]
    public void Operands_switches_and_settings_are_told_apart()
    {
        var parsed = Arguments.Parse(
            ["--urls", "u", "restore", "--force", "copy.db", "--Storage:Directory=d"],
            Commands
        );
        Assert.Equal("restore", parsed.Command?.Name);
        Assert.Equal(["copy.db"], parsed.Operands);
        Assert.Equal(["--force"], parsed.Switches);
        Assert.Equal(["--urls=u", "--Storage:Directory=d"], parsed.Settings);
    }

    [Theory]
    [InlineData("restore", "Usage: pricing-dashboard restore FILE [--force]")]
    [InlineData("restore a b", "Usage: pricing-dashboard restore FILE [--force]")]
    [InlineData("--urls", "--urls needs a value. See --help.")]
    [InlineData("-x", "There is no option -x. See --help.")]
    public void A_bad_command_line_is_explained(string line, string message) =>
        Assert.Equal(
            message,
            Assert.Throws<CommandException>(() => Arguments.Parse(line.Split(' '), Commands)).Message
        );

    public void Dispose() => File.Delete(file);

    private static ConfigurationManager Load(params string[] args)
    {
        var configuration = new ConfigurationManager();
        configuration.AddCommandLine(args);
        Settings.Load(configuration, args);
        return configuration;
    }
}

namespace PricingDashboard.Tests.Support;

/// <summary>The system's browser: the CHROMIUM_PATH variable, else the first on PATH.</summary>
internal static class Chromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    public static string? Path { get; } =
        Environment.GetEnvironmentVariable("CHROMIUM_PATH") is { Length: > 0 } chosen
            ? chosen
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(System.IO.Path.PathSeparator)
                .SelectMany(folder => Names.Select(name => System.IO.Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists);

    /// <summary>Null where the test must run: in CI, an absent browser is a failure.</summary>
    public static string? Skip =>
        Repository.InCi || Path is not null ? null : "Needs Chromium on PATH, or CHROMIUM_PATH.";
}

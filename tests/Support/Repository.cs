namespace PricingDashboard.Tests.Support;

/// <summary>Where the checkout and the public data beside it are.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static bool InCi => Environment.GetEnvironmentVariable("CI") is "true";

    /// <summary>A path below ../shared, such as "data/texas/loads.csv".</summary>
    public static string Shared(string path) => Path.GetFullPath(Path.Combine(Root, "..", "shared", path));

    /// <summary>Null where the test must run: in CI, absent data is a failure.</summary>
    public static string? SkipWithoutSharedData =>
        InCi || Directory.Exists(Shared("data")) ? null : "Needs the public data in ../shared.";

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PricingDashboard.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run from a checkout.");
        }

        return folder.FullName;
    }
}

namespace PricingDashboard.Tests.Support;

/// <summary>The pages under docs, for tests that hold them to the code.</summary>
internal static class Manual
{
    /// <summary>The cells of each row of the first table under a heading, without its header.</summary>
    public static string[][] Table(string page, string heading) =>
        [
            .. File.ReadLines(Path.Combine(Repository.Root, "docs", page))
                .SkipWhile(line => line != heading)
                .SkipWhile(line => !line.StartsWith('|'))
                .TakeWhile(line => line.StartsWith('|'))
                .Skip(2)
                .Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^1]),
        ];
}

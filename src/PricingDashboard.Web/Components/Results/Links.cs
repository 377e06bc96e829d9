using Microsoft.AspNetCore.WebUtilities;
using PricingDashboard.Engine;

namespace PricingDashboard.Web.Components.Results;

public static class Links
{
    public static string Run(string id) => $"runs/{Uri.EscapeDataString(id)}";

    public static string Case(string id) => $"cases/{Uri.EscapeDataString(id)}";

    public static string Version(string id) => $"versions/{Uri.EscapeDataString(id)}";

    public static string Compare(string? caseId, IEnumerable<string?> versions, RunOptions? options = null) => QueryHelpers.AddQueryString(
        "compare",
        new Dictionary<string, string?>
        {
            ["case"] = caseId,
            ["versions"] = string.Join(',', versions),
            ["contingencies"] = options is null or { Contingencies: ContingencyScope.Listed } ? null : options.Contingencies.ToString().ToLowerInvariant(),
            ["time"] = options?.Time?.ToString("O"),
        });
}

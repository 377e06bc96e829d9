using Microsoft.AspNetCore.WebUtilities;
using PricingDashboard.Engine;

namespace PricingDashboard.Web.Components.Results;

public static class Links
{
    public static string Run(string id) => $"runs/{Uri.EscapeDataString(id)}";

    public static string Case(string id) => $"cases/{Uri.EscapeDataString(id)}";

    public static string Version(string id) => $"versions/{Uri.EscapeDataString(id)}";

    public static string Compare(string? caseId, IEnumerable<string?> versions, RunOptions? options = null) =>
        QueryHelpers.AddQueryString(
            "compare",
            OptionFields(options ?? new())
                .Prepend(new("versions", string.Join(',', versions)))
                .Prepend(new("case", caseId))
        );

    /// <summary>Null where a choice is the default.</summary>
    public static Dictionary<string, string?> OptionFields(RunOptions options) =>
        new()
        {
            ["contingencies"] =
                options.Contingencies == ContingencyScope.Listed
                    ? null
                    : options.Contingencies.ToString().ToLowerInvariant(),
            ["time"] = options.Time?.ToString("O"),
            ["market"] = options.Market == MarketKind.DayAhead ? "dayAhead" : null,
        };
}

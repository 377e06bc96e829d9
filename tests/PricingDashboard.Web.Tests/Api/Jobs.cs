using System.Text.Json.Nodes;

namespace PricingDashboard.Web.Tests.Api;

internal static class Jobs
{
    /// <summary>The state of the run or study at this route, once it is neither queued nor running.</summary>
    public static Task<JsonObject> FinishedAsync(this HttpClient client, string route) =>
        Eventually.ReadAsync(
            async () => await ApiServer.ReadAsync<JsonObject>(await client.GetAsync(route)),
            state => (string?)state["status"] is not ("queued" or "running"),
            $"{route} to finish"
        );
}

using System.Text.Json.Nodes;

namespace PricingDashboard.Web.Tests.OpenApi;

public class BreakingChangesTests
{
    private const string Export = "paths|/api/runs/{id}/export|get";
    private const string Upload = "paths|/api/price|post|requestBody|content|multipart/form-data|schema";
    private const string Bus = "components|schemas|PricedBus";

    [Theory]
    [InlineData("paths|/api/price", null, "/api/price is gone")]
    [InlineData(Export, null, "export/get is gone")]
    [InlineData(Export + "|responses|409", null, "409 is gone")]
    [InlineData(Export + "|parameters|1|name", "\"sheet\"", "parameters/table is gone")]
    [InlineData(Export + "|parameters|1|required", "true", "table is now required")]
    [InlineData("paths|/health|get|parameters", """[{"name":"key","required":true}]""", "key is now required")]
    [InlineData(Upload + "|required", """["file","version"]""", "now requires version")]
    [InlineData(Upload + "|properties|market|enum", """["realTime"]""", "lost dayAhead")]
    [InlineData(Bus, null, "PricedBus is gone")]
    [InlineData(Bus + "|properties|lmp", null, "lmp is gone")]
    [InlineData(Bus + "|properties|bus|type", "\"integer\"", "was \"string\" and is \"integer\"")]
    [InlineData(Bus + "|required", """["bus"]""", "may now leave out lmp")]
    [InlineData("components|schemas|StoredCase|properties|description", null, "description is gone")]
    public void A_loss_or_a_new_demand_is_found(string place, string? value, string expected) =>
        Assert.Contains(expected, Assert.Single(ChangesAfter(place, value)), StringComparison.Ordinal);

    [Theory]
    [InlineData("paths|/api/new", "{}")]
    [InlineData("paths|/health|get|parameters", """[{"name":"key"}]""")]
    [InlineData(Upload + "|properties|market|enum", """["realTime","dayAhead","simulation"]""")]
    [InlineData(Bus + "|properties|loadMw", """{"type":"number"}""")]
    [InlineData(Bus + "|required", """["bus","lmp","loadMw"]""")]
    [InlineData(Bus + "|properties|lmp|description", "\"Other words.\"")]
    public void An_addition_or_a_rewording_passes(string place, string value) =>
        Assert.Empty(ChangesAfter(place, value));

    /// <summary>A null value removes what is at the place.</summary>
    private static IReadOnlyList<string> ChangesAfter(string place, string? value)
    {
        var changed = OpenApiTests.Released();
        var steps = place.Split('|');
        var parent = steps[..^1]
            .Aggregate(changed, (node, step) => node is JsonArray list ? list[step[0] - '0']! : node[step]!)
            .AsObject();
        parent.Remove(steps[^1]);
        if (value is not null)
        {
            parent[steps[^1]] = JsonNode.Parse(value);
        }

        return BreakingChanges.Between(OpenApiTests.Released(), changed);
    }
}

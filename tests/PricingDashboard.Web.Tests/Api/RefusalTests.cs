using System.Net.Http.Json;
using System.Text.Json.Nodes;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class RefusalTests(ApiServer server)
{
    [Fact]
    public async Task Every_error_comes_at_once_with_its_place_value_and_what_was_expected()
    {
        var files = TwoBusFiles.Tables();
        files["buses.csv"] = "bus,load_mw\n1,NaN\n2,Infinity\n2,5";
        files["resources.csv"] = "resource,bus,lsl_mw,hsl_mw\nG1,1,300,200\nG2,9,0,200";
        files["offers.csv"] = "resource,mw,price\nG1,0,10\nG1,200,5";
        using var form = Form(files);
        var response = await server.CreateClient().PostAsync("/api/price", form);

        var errors = (await response.Content.ReadFromJsonAsync<JsonObject>())!["errors"]!.AsArray();
        Assert.Equal(
            [
                "buses.csv 2 load_mw NaN: the bus's load, in MW",
                "buses.csv 3 load_mw Infinity: a finite number up to 1e12",
                "buses.csv 4 bus 2: a bus's id",
                "offers.csv 3 price 5: at least 10",
                "resources.csv 2 lsl_mw 300: at most the HSL, 200 MW",
                "resources.csv 3 bus 9: a bus's id",
            ],
            errors
                .Select(e => $"{e!["file"]} {e["row"]} {e["column"]} {e["value"]}: {e["expected"]}")
                .Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public async Task Configured_limits_hold_on_every_route_that_takes_files()
    {
        await using var own = new ApiServer();
        await using var strict = own.WithWebHostBuilder(builder =>
            builder
                .UseSetting("Storage:LoadSamples", "false")
                .UseSetting("Limits:LineLength", "100")
                .UseSetting("Limits:UploadBytes", "5000")
        );
        using var client = strict.CreateClient();
        foreach (var route in new[] { "price", "cases", "reports", "backcast", "lolp" })
        {
            foreach (var (length, setting) in new[] { (101, "Limits:LineLength"), (5001, "Limits:UploadBytes") })
            {
                using var form = Form(new() { ["x.csv"] = new('x', length) });
                await AssertProblemAsync(await client.PostAsync($"/api/{route}", form), 413, setting);
            }
        }
    }
}

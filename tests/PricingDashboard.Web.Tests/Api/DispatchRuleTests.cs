using System.Net;
using System.Net.Http.Json;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Results;
using PricingDashboard.Storage;
using PricingDashboard.Web.Api;
using static PricingDashboard.Web.Tests.Api.ApiServer;

namespace PricingDashboard.Web.Tests.Api;

[Collection(nameof(ApiServer))]
public sealed class DispatchRuleTests(ApiServer server)
{
    private readonly HttpClient client = server.CreateClient();

    [Fact]
    public async Task An_interval_gives_its_reference_step_and_reserve_components()
    {
        var interval = (
            await ReadAsync<PriceResult>(await client.PostAsync("/api/price", Form(MitigatedFiles.Tables())))
        ).Intervals[0];

        Assert.Equal(10, interval.Reference!.SystemLambda, 6);
        Assert.Empty(interval.Reference.Constraints);
        Assert.Equal(
            [(10, 10), (10, 60)],
            interval.Buses.Select(bus => (Math.Round(bus.ReferenceLmp!.Value, 6), Math.Round(bus.Lmp!.Value, 6)))
        );
        Assert.Equal(
            (Scarcity.None, 600, 100),
            (interval.Scarcity, interval.Reserves.Rthsl, interval.Reserves.Hslgenoff30)
        );
    }

    [Fact]
    public async Task Load_beyond_every_unit_is_capacity_scarcity_in_one_step()
    {
        var tables = new Dictionary<string, string>(TwoBusFiles.Tables())
        {
            ["buses.csv"] = "bus,load_mw\n1,0\n2,500\n",
        };

        var interval = (await ReadAsync<PriceResult>(await client.PostAsync("/api/price", Form(tables)))).Intervals[0];

        Assert.Equal((Scarcity.Capacity, null), (interval.Scarcity, interval.Reference));
    }

    [Fact]
    public async Task A_resource_gives_its_limits_and_three_curves()
    {
        var stored = await ReadAsync<StoredCase>(
            await client.PostAsync("/api/cases", Form(MitigatedFiles.Tables())),
            HttpStatusCode.Created
        );
        var run = await ReadAsync<StoredRun>(
            await client.PostAsJsonAsync("/api/runs", new { caseId = stored.Id }),
            HttpStatusCode.Accepted
        );
        await Eventually.TrueAsync(async () =>
            (await ReadAsync<StoredRun>(await client.GetAsync($"/api/runs/{run.Id}"))).IsFinished
        );

        var route = $"/api/runs/{run.Id}/intervals";
        var dear = await ReadAsync<ResourceInInterval>(await client.GetAsync($"{route}/0/resources/Dear"));
        Assert.Equal((280, ProxyReason.PartialCurve, true), (dear.HaslMw, dear.ProxyReason, dear.Mitigated));
        Assert.Equal((200, 300), (dear.SubmittedCurve![^1].Mw, dear.ProxyCurve![^1].Mw));
        Assert.Equal([60], dear.MitigatedCurve!.Select(point => point.Price).Distinct());

        var off = await ReadAsync<ResourceInInterval>(await client.GetAsync($"{route}/0/resources/Quick%2F1"));
        Assert.Equal(("OFF", null, null), (off.Status, off.HdlMw, off.ProxyCurve));
        await AssertProblemAsync(await client.GetAsync($"{route}/0/resources/lost"), 404, "resource 'lost'");
        await AssertProblemAsync(await client.GetAsync($"{route}/1/resources/Dear"), 404, "interval");
    }
}

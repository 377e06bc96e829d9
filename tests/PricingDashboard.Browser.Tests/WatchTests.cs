using System.Net;
using System.Net.Sockets;
using PricingDashboard.Browser.Tests.Support;
using Xunit.Sdk;

namespace PricingDashboard.Browser.Tests;

/// <summary>The other tests' silence means something only if the watch can speak.</summary>
[Collection(nameof(Dashboard))]
public class WatchTests(Dashboard dashboard)
{
    [BrowserFact]
    public async Task A_console_error_and_a_request_to_another_server_fail_the_visit()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();
        var failure = await Assert.ThrowsAsync<TrueException>(() => dashboard.VisitAsync("/versions", async page =>
            {
                // From a blank page, since the product's content security policy would stop the request before the
                // watch saw it.
                var blank = await page.Context.NewPageAsync();
                await blank.EvaluateAsync(
                    "url => { console.error('on purpose'); return fetch(url).catch(() => null); }",
                    $"http://{other.LocalEndpoint}/"
                );
            }));

        Assert.Contains("Console error: on purpose", failure.Message, StringComparison.Ordinal);
        Assert.Contains(
            $"A request left the server: http://{other.LocalEndpoint}/",
            failure.Message,
            StringComparison.Ordinal
        );
        Assert.False(other.Pending());
    }
}

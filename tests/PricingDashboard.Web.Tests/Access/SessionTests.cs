using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using PricingDashboard.Storage.Database;
using static PricingDashboard.Web.Tests.Access.AccessServer;

namespace PricingDashboard.Web.Tests.Access;

public sealed class SessionTests
{
    [Fact]
    public async Task A_session_ends_on_time_however_busy_it_is()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var server = new ClockedServer(clock);
        var (_, client) = await server.AddUserAsync(Role.Viewer);

        clock.Advance(TimeSpan.FromMinutes(119));
        Assert.Equal(200, await StatusAsync(client, "GET", "/api/cases"));

        clock.Advance(TimeSpan.FromMinutes(2));
        Assert.Equal(401, await StatusAsync(client, "GET", "/api/cases"));
    }

    private sealed class ClockedServer(TimeProvider clock) : AccessServer(Everywhere, "Access:SessionHours=2")
    {
        protected override void ConfigureWebHost(IWebHostBuilder builder)
        {
            base.ConfigureWebHost(builder);
            builder.ConfigureServices(services => services.AddSingleton(clock));
        }
    }
}

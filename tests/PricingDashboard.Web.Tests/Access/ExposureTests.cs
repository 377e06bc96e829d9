using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;
using PricingDashboard.Web.Access;
using static PricingDashboard.Web.Tests.Access.AccessServer;

namespace PricingDashboard.Web.Tests.Access;

/// <summary>Who is answered, by where the server listens and what is configured.</summary>
[Trait("Speed", "Slow")]
public sealed class ExposureTests
{
    [Theory]
    [InlineData(false, true, "urls=http://127.0.0.1:0;http://localhost:5080;https://[::1]:5081")]
    [InlineData(false, true, "urls=http://127.0.0.1:5080", "http_ports=8080")]
    [InlineData(true, false, "http_ports=8080")]
    [InlineData(true, false, "urls=http://127.0.0.1:5080;http://0.0.0.0:5081")]
    [InlineData(true, false, "urls=http://*:5080")]
    [InlineData(true, false, "urls=http://[::]:5080")]
    [InlineData(true, false, "urls=http://loopback:5080")]
    [InlineData(true, false, "urls=http://unix:/run/dashboard.sock")]
    [InlineData(true, false, "urls=http://127.0.0.1:5080", "Kestrel:Endpoints:Web:Url=http://192.0.2.1:80")]
    [InlineData(true, false, "urls=http://127.0.0.1:5080", "Access:KnownProxies=127.0.0.1")]
    [InlineData(true, false, "urls=http://127.0.0.1:5080", "Access:AllowedHosts=prices.example")]
    [InlineData(true, false, "urls=http://127.0.0.1:5080", "Access:SignIn=Required")]
    [InlineData(false, false, Everywhere, "Access:SignIn=Off")]
    public void SignInIsNeededWhereverOthersCanReachTheServer(bool signIn, bool personal, params string[] settings) =>
        Assert.Equal((signIn, personal), (Policy(settings).RequiresSignIn, Policy(settings).IsPersonal));

    [Theory]
    [InlineData("Access:SignIn=no", "SignIn")]
    [InlineData("Access:SingIn=Required", "SingIn")]
    [InlineData("Access:KnownProxies=proxy", "KnownProxies")]
    [InlineData("Access:AllowedHosts=https://prices.example", "AllowedHosts")]
    [InlineData("Access:LocalAccounts=false", "LocalAccounts")]
    [InlineData("Access:OpenIdConnect:Authority=http://id.example", "Authority")]
    public void AWrongSettingIsRefusedByName(string setting, string name) =>
        Assert.Contains(name, Assert.Throws<InputException>(() => Policy(setting)).Message, StringComparison.Ordinal);

    [Fact]
    public async Task ALaptopAnswersItsOwnScriptsAndNothingForeign()
    {
        await using var server = new AccessServer("Access:RequestsPerMinute=1");
        var client = server.Browser();
        (int Status, string Method, string Header)[] expected =
        [
            (200, "GET", "Host: 127.0.0.1:5080"),
            (200, "GET", "Host: [::1]:5080"),
            (200, "GET", "Sec-Fetch-Site: cross-site"),
            (404, "POST", "Accept: */*"),
            (404, "POST", "Origin: http://localhost"),
            (404, "POST", "Sec-Fetch-Site: same-origin"),
            (400, "GET", "Host: other.example"),
            (400, "GET", "Host: localhost.other.example"),
            (403, "POST", "Origin: http://other.example"),
            (403, "POST", "Origin: http://localhost:81"),
            (403, "POST", "Origin: null"),
            (403, "POST", "Sec-Fetch-Site: cross-site"),
            (403, "POST", "Sec-Fetch-Site: same-site"),
            (403, "GET", "X-Forwarded-For: 192.0.2.1"),
            (403, "GET", "Forwarded: for=192.0.2.1"),
            (403, "GET", "Via: 1.1 proxy"),
        ];
        await Assert.AllAsync(expected, async one =>
            Assert.Equal(
                one.Status,
                await StatusAsync(
                    client,
                    one.Method,
                    one.Method == "GET" ? "/api/runs" : "/api/runs/none/cancel",
                    one.Header
                )
            )
        );
        Assert.Equal(
            403,
            await StatusAsync(client, "GET", "/_blazor", "Upgrade: websocket", "Origin: http://other.example")
        );
        Assert.Equal(403, (await SendAsync(server, "192.0.2.1", "localhost")).Response.StatusCode);

        using var bareProxy = new HttpRequestMessage(HttpMethod.Get, "/api/runs")
        {
            Version = System.Net.HttpVersion.Version10,
        };
        Assert.Equal(403, (int)(await server.Server.CreateClient().SendAsync(bareProxy)).StatusCode);

        var headers = (await client.GetAsync("/api/runs/none")).Headers;
        Assert.Contains(
            "script-src 'self' 'unsafe-eval';",
            headers.GetValues("Content-Security-Policy").Single(),
            StringComparison.Ordinal
        );
        Assert.Equal(
            ("nosniff", "DENY"),
            (headers.GetValues("X-Content-Type-Options").Single(), headers.GetValues("X-Frame-Options").Single())
        );
    }

    [Fact]
    public async Task WithSignInOffOnlyKnownNamesAndKnownProxiesAreBelieved()
    {
        await using var server = new AccessServer(
            "Access:SignIn=Off",
            "Access:AllowedHosts=prices.example",
            "Access:KnownProxies=192.0.2.0/28"
        );
        var known = await SendAsync(server, "192.0.2.1", "prices.example", true);
        var unknown = await SendAsync(server, "192.0.2.99", "prices.example", true);

        Assert.Equal((200, 1), (known.Response.StatusCode, known.Response.Headers.StrictTransportSecurity.Count));
        Assert.Equal((200, 0), (unknown.Response.StatusCode, unknown.Response.Headers.StrictTransportSecurity.Count));
        Assert.Equal(400, (await SendAsync(server, "192.0.2.1", "other.example")).Response.StatusCode);

        var unnamed = Policy(Everywhere, "Access:SignIn=Off");
        Assert.Equal((true, false), (unnamed.Allows("192.0.2.7"), unnamed.Allows("other.example")));
    }

    [Fact]
    public async Task TheFirstAdminsTokenWorksOnceAndGuessesAndRequestsAreLimited()
    {
        await using var server = new AccessServer(
            Everywhere,
            "Access:SignInsPerMinute=5",
            "Access:RequestsPerMinute=10"
        );
        var client = server.Browser();
        var token = server.Get<FirstAdmin>().Token!;
        var (_, viewer) = await server.AddUserAsync(Role.Viewer);

        Assert.Equal(
            (400, 400),
            (await SetUpAsync(client, "wrong", Password), await SetUpAsync(client, token, "short"))
        );
        Assert.Equal(
            (302, 200),
            (await SetUpAsync(client, token, Password), await StatusAsync(client, "GET", "/api/audit"))
        );
        Assert.Equal(
            (400, 429),
            (await SetUpAsync(server.Browser(), token, Password), await SetUpAsync(server.Browser(), token, Password))
        );

        var statuses = await Task.WhenAll(Enumerable.Range(0, 11).Select(_ => StatusAsync(viewer, "GET", "/api/runs")));
        Assert.Equal([.. Enumerable.Repeat(200, 10), 429], statuses.Order());
        Assert.Equal(200, await StatusAsync(client, "GET", "/api/runs"));

        static async Task<int> SetUpAsync(HttpClient browser, string token, string password) =>
            (int)
                (
                    await PostAsync(
                        browser,
                        "/setup",
                        ("token", token),
                        ("name", "first"),
                        ("password", password),
                        ("again", password)
                    )
                ).StatusCode;
    }

    private static AccessPolicy Policy(params string[] settings) =>
        new(new ConfigurationBuilder().AddCommandLine(settings).Build());

    private static Task<HttpContext> SendAsync(AccessServer server, string peer, string host, bool forwarded = false) =>
        server.Server.SendAsync(context =>
        {
            context.Connection.RemoteIpAddress = IPAddress.Parse(peer);
            context.Request.Host = new(host);
            context.Request.Path = "/api/runs";
            if (forwarded)
            {
                context.Request.Headers["X-Forwarded-Proto"] = "https";
                context.Request.Headers["X-Forwarded-For"] = "198.51.100.1";
            }
        });
}

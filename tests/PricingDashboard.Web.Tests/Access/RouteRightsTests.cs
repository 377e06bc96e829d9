using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticAssets;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Web.Tests.Access;

/// <summary>
/// Asks for every route of the running application as nobody and in each role. The rules are restated here, not read
/// from the routes.
/// </summary>
[Collection(nameof(TeamServer))]
[Trait("Speed", "Slow")]
public sealed partial class RouteRightsTests(TeamServer server)
{
    private static readonly string[] Open = ["/health", "/sign-in", "/setup"];
    private static readonly string[] ViewersPost = ["/_blazor", "/account/password", "/sign-out"];
    private static readonly string[] AnalystsPages = ["/lolp", "/runs/1/what-if", "/versions/1/derive"];
    private static readonly string[] AdminsOnly = ["/admin", "/api/audit", "/backups", "/api/backups"];

    [Fact]
    public async Task EveryRouteAdmitsItsRoleAndRefusesLesserOnes()
    {
        List<(Role? Role, HttpClient Client)> callers = [(null, server.Browser())];
        foreach (var role in Enum.GetValues<Role>())
        {
            callers.Add((role, (await server.AddUserAsync(role)).Client));
        }

        var routes = Routes().OrderBy(route => route.Path == "/sign-out").ToList();
        var pages = typeof(Program).Assembly.GetTypes().SelectMany(type => type.GetCustomAttributes<RouteAttribute>());
        Assert.All(pages, page => Assert.Contains(("GET", Filled(page.Template)), routes));
        Assert.Contains(("POST", "/api/price"), routes);

        var wrong = new List<string>();
        foreach (
            var ((method, path), (role, client)) in routes.SelectMany(route =>
                callers.Select(caller => (route, caller))
            )
        )
        {
            var needed = Needed(method, path);
            int? expected =
                needed is null || role >= needed ? null
                : role is null ? 401
                : 403;

            // Being let into a route is proved once, by its least role.
            if (expected is null && role != needed)
            {
                continue;
            }

            var status = await AccessServer.StatusAsync(client, method, path);
            if (expected is null ? status is 401 or 403 or >= 500 : status != expected)
            {
                wrong.Add($"{method} {path} as {role?.ToString() ?? "nobody"}: {status}");
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Fact]
    public async Task OnlyAssetsAreOpenAndABrowserIsSentToSignIn()
    {
        var client = server.Browser();
        Assert.Equal(200, await AccessServer.StatusAsync(client, "GET", "/css/app.css"));
        Assert.Equal(401, await AccessServer.StatusAsync(client, "GET", "/no/such/route"));
        client.DefaultRequestHeaders.Add("Accept", "text/html");
        Assert.Equal(
            "/sign-in?returnUrl=%2Fruns%3Fa%3D1",
            (await client.GetAsync("/runs?a=1")).Headers.Location?.OriginalString
        );
    }

    private static Role? Needed(string method, string path) =>
        Open.Contains(path) ? null
        : AdminsOnly.Any(path.StartsWith) || (method, path) == ("DELETE", "/api/bin") ? Role.Admin
        : AnalystsPages.Contains(path) ? Role.Analyst
        : method is "GET" or "HEAD" || ViewersPost.Any(path.StartsWith) ? Role.Viewer
        : Role.Analyst;

    private static string Filled(string template) => $"/{Parameter().Replace(template, "1").Trim('/')}";

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex Parameter();

    private IEnumerable<(string Method, string Path)> Routes() =>
        from endpoint in server.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
        where endpoint.Metadata.GetMetadata<StaticAssetDescriptor>() is null
        from method in endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"]
        select (method, Filled(endpoint.RoutePattern.RawText!));
}

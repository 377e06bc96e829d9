using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;
using static PricingDashboard.Web.Tests.Access.AccessServer;

namespace PricingDashboard.Web.Tests.Access;

[Trait("Speed", "Slow")]
public sealed class ProviderTests
{
    [Fact]
    public async Task AProvidersClaimGivesTheRoleAndItsNamesTakeOverNoAccount()
    {
        await using var provider = new LocalProvider();
        await provider.StartAsync();
        await using var server = new AccessServer(
            $"Access:OpenIdConnect:Authority={provider.Address}",
            $"Access:OpenIdConnect:ClientId={LocalProvider.ClientId}",
            $"Access:OpenIdConnect:ClientSecret={LocalProvider.Secret}",
            "Access:OpenIdConnect:RoleClaim=groups",
            "Access:OpenIdConnect:Analysts=desk, risk"
        );
        using var toProvider = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false });
        var accounts = server.Get<AccountStore>();
        var client = server.Browser();
        await accounts.AddAsync("taken", Password, Role.Admin);
        Assert.Equal(401, await StatusAsync(client, "GET", "/api/runs"));

        Assert.Equal((302, "/runs"), await SignInAsync(client, ["staff", "risk"]));
        Assert.Equal(
            (404, 403),
            (await StatusAsync(client, "POST", "/api/runs/none/cancel"), await StatusAsync(client, "GET", "/api/audit"))
        );
        Assert.StartsWith(
            "taken (",
            (await accounts.ListAsync()).Single(account => !account.IsLocal).Name,
            StringComparison.Ordinal
        );

        // Each sign-in brings the role up to date, for earlier sessions too.
        await SignInAsync(server.Browser(), ["viewer"]);
        Assert.Equal(
            (403, 200),
            (await StatusAsync(client, "POST", "/api/runs/none/cancel"), await StatusAsync(client, "GET", "/api/runs"))
        );
        Assert.Equal((403, null), await SignInAsync(server.Browser(), ["staff"]));
        Assert.Equal(401, await StatusAsync(client, "GET", "/api/runs"));

        Assert.Equal((400, null), await SignInAsync(client, ["admin"], "aud"));
        Assert.Equal((400, null), await SignInAsync(client, ["admin"], "nonce"));
        Assert.Equal((401, 2), (await StatusAsync(client, "GET", "/api/runs"), (await accounts.ListAsync()).Count));

        async Task<(int, string?)> SignInAsync(HttpClient browser, string[] groups, string spoiled = "unused")
        {
            provider.Claims = new()
            {
                ["sub"] = "17",
                ["preferred_username"] = "taken",
                ["groups"] = groups,
                [spoiled] = "another",
            };
            var challenge = await browser.GetAsync("/sign-in/provider?returnUrl=/runs");
            var answer = await browser.GetAsync(
                (await toProvider.GetAsync(challenge.Headers.Location)).Headers.Location
            );
            return ((int)answer.StatusCode, answer.Headers.Location?.OriginalString);
        }
    }
}

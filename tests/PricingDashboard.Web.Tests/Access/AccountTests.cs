using System.Net;
using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;
using PricingDashboard.Web.Tests.Api;
using static PricingDashboard.Web.Tests.Access.AccessServer;

namespace PricingDashboard.Web.Tests.Access;

[Collection(nameof(TeamServer))]
public sealed class AccountTests(TeamServer server)
{
    private static readonly Dictionary<string, string> OneBus = new()
    {
        ["buses.csv"] = "bus,load_mw\nA,50",
        ["resources.csv"] = "resource,bus,lsl_mw,hsl_mw\nG,A,0,100",
        ["offers.csv"] = "resource,mw,price\nG,0,20\nG,100,20",
    };

    private AccountStore Accounts => server.Get<AccountStore>();
    private TokenStore Tokens => server.Get<TokenStore>();

    [Fact]
    public async Task FiveWrongPasswordsLockAnAccountUntilAnAdminUnlocksIt()
    {
        var (user, _) = await server.AddUserAsync(Role.Viewer);
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => SignInAsync(user, "wrong")));
        Assert.Equal(HttpStatusCode.Found, await SignInAsync(user, Password));

        await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => SignInAsync(user, "wrong")));
        Assert.Equal(HttpStatusCode.BadRequest, await SignInAsync(user, Password));
        Assert.Contains(await server.Get<AuditLog>().ListAsync(0, 100), entry =>
            (entry.Action, entry.Subject) == ("Locked account", user.Name)
        );

        await Accounts.UnlockAsync(user.AccountId!);
        Assert.Equal(HttpStatusCode.Found, await SignInAsync(user, Password));
    }

    [Theory]
    [InlineData("/runs?a=1", "/runs?a=1")]
    [InlineData("//other.example", "/")]
    [InlineData("/\\other.example", "/")]
    [InlineData("https://other.example", "/")]
    public async Task SigningInReturnsOnlyToThisSite(string asked, string expected)
    {
        var (user, client) = await server.AddUserAsync(Role.Viewer);
        var answer = await PostAsync(
            client,
            $"/sign-in?returnUrl={Uri.EscapeDataString(asked)}",
            ("name", user.Name!),
            ("password", Password)
        );
        Assert.Equal(expected, answer.Headers.Location?.OriginalString);
        Assert.Contains(
            "samesite=lax; httponly",
            answer.Headers.GetValues("Set-Cookie").Single(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task ANewPasswordEndsOtherSessionsAndSigningOutEndsAll()
    {
        var (user, client) = await server.AddUserAsync(Role.Viewer);
        var other = server.Browser();
        await PostAsync(other, "/sign-in", ("name", user.Name!), ("password", Password));
        const string Chosen = "another long password";

        Assert.Equal(HttpStatusCode.BadRequest, await ChangeAsync("wrong", Chosen));
        Assert.Equal(HttpStatusCode.BadRequest, await ChangeAsync(Password, "short"));
        Assert.Equal(200, await StatusAsync(other, "GET", "/api/cases"));
        Assert.Equal(HttpStatusCode.Found, await ChangeAsync(Password, Chosen));
        Assert.Equal(
            (200, 401),
            (await StatusAsync(client, "GET", "/api/cases"), await StatusAsync(other, "GET", "/api/cases"))
        );
        Assert.Equal(HttpStatusCode.BadRequest, await SignInAsync(user, Password));

        Assert.Equal(
            HttpStatusCode.Found,
            (await PostAsync(other, "/sign-in", ("name", user.Name!), ("password", Chosen))).StatusCode
        );
        await PostAsync(client, "/sign-out");
        Assert.Equal(
            (401, 401),
            (await StatusAsync(client, "GET", "/api/cases"), await StatusAsync(other, "GET", "/api/cases"))
        );

        async Task<HttpStatusCode> ChangeAsync(string present, string chosen) =>
            (
                await PostAsync(
                    client,
                    "/account/password",
                    ("present", present),
                    ("password", chosen),
                    ("again", chosen)
                )
            ).StatusCode;
    }

    [Fact]
    public async Task ATokenIsStoredHashedAndMayNeverDoMoreThanItsAccount()
    {
        var (user, browser) = await server.AddUserAsync(Role.Analyst);
        var script = server.Browser();
        var writing = "";
        var reading = "";
        using (user.Act())
        {
            await Assert.ThrowsAsync<AccessDeniedException>(() => Tokens.AddAsync("too much", Role.Admin, 1));
            writing = await Tokens.AddAsync("writing", Role.Analyst, 1);
            reading = await Tokens.AddAsync("reading", Role.Viewer, 1);
        }

        await using var db = await server.Get<IDbContextFactory<PricingContext>>().CreateDbContextAsync();
        var hash = await db
            .Database.SqlQuery<string>($"SELECT Hash AS Value FROM ApiTokens WHERE Name = 'writing'")
            .SingleAsync();
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(writing))), hash);
        Assert.Equal(
            (404, 403, 401),
            (await CancelAsync(writing), await CancelAsync(reading), await CancelAsync(hash))
        );

        await Accounts.SetRoleAsync(user.AccountId!, Role.Viewer);
        Assert.Equal(
            (403, 403),
            (await CancelAsync(writing), await StatusAsync(browser, "POST", "/api/runs/none/cancel"))
        );
        await Accounts.SetDisabledAsync(user.AccountId!, true);
        Assert.Equal((401, 401), (await CancelAsync(writing), await StatusAsync(browser, "GET", "/api/runs")));
        await Accounts.SetDisabledAsync(user.AccountId!, false);

        var id = (await Tokens.ListAsync(everybody: true)).Single(token => token.Name == "writing").Id;
        using (new Actor("somebody else", Role.Analyst, "other").Act())
        {
            await Assert.ThrowsAsync<AccessDeniedException>(() => Tokens.RevokeAsync(id));
        }

        await Tokens.RevokeAsync(id);
        Assert.Equal((401, 403), (await CancelAsync(writing), await CancelAsync(reading)));
        await db.Database.ExecuteSqlAsync(
            $"UPDATE ApiTokens SET ExpiresAt = {DateTime.UtcNow.AddSeconds(-1)} WHERE Name = 'reading'"
        );
        Assert.Equal(401, await CancelAsync(reading));

        Task<int> CancelAsync(string token) =>
            StatusAsync(script, "POST", "/api/runs/none/cancel", $"Authorization: Bearer {token}");
    }

    [Fact]
    public async Task WhatAnAnalystStoresBearsTheirNameAndTheStoresRefuseAViewer()
    {
        var (analyst, client) = await server.AddUserAsync(Role.Analyst);
        var caseId = await IdAsync(client.PostAsync("/api/cases", ApiServer.Form(OneBus, ("name", "One bus"))));
        var version = await IdAsync(
            client.PostAsJsonAsync(
                "/api/versions",
                new
                {
                    name = "Mine",
                    parent = "plain-dc",
                    overrides = new { },
                }
            )
        );
        var runId = await IdAsync(client.PostAsJsonAsync("/api/runs", new { caseId, version }));
        var cases = server.Get<CaseStore>();
        var versions = server.Get<VersionStore>();
        var runs = server.Get<RunStore>();

        Assert.Equal(
            (analyst.Name, analyst.Name, analyst.Name),
            (
                (await cases.FindAsync(caseId))!.Author,
                (await versions.AuthorsAsync())[version],
                (await runs.FindAsync(runId))!.Author
            )
        );
        var audit = (await client.GetAsync("/api/audit")).StatusCode;
        var entries = (await server.Get<AuditLog>().ListAsync(0, 100))
            .Where(entry => entry.Actor == analyst.Name)
            .Reverse();
        Assert.Equal(HttpStatusCode.Forbidden, audit);
        Assert.Equal(
            [("Signed in", analyst.Name), ("Added case", caseId), ("Added version", version), ("Added run", runId)],
            entries.Select(entry => (entry.Action, entry.Subject))
        );

        using var acting = new Actor("viewer", Role.Viewer, "viewer").Act();
        var parameters = (await versions.GetAsync(version)).Parameters;
        Assert.Equal(runId, await runs.FindOrStartAsync(caseId, version));
        Func<Task>[] refused =
        [
            async () => await cases.AddAsync("Copy", await cases.FilesAsync(caseId)),
            () => versions.AddAsync("Another", parameters),
            () => runs.FindOrStartAsync(caseId, "ordc-2015"),
            () => runs.CancelAsync(runId),
            () => Task.Run(() => server.Get<StudyStore>().Cancel("any")),
            () => Accounts.AddAsync("friend", Password, Role.Admin),
            () => Accounts.SetRoleAsync(analyst.AccountId!, Role.Admin),
            () => Accounts.ListAsync(),
            () => Tokens.ListAsync(everybody: true),
            () => server.Get<AuditLog>().ListAsync(0, 1),
        ];
        await Assert.AllAsync(refused, action => Assert.ThrowsAsync<AccessDeniedException>(action));
        Assert.Single(await runs.ListAsync(caseId));

        static async Task<string> IdAsync(Task<HttpResponseMessage> sent) =>
            (string)(await (await sent).EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonObject>())!["id"]!;
    }

    [Fact]
    public async Task AnAdminCannotDemoteOrDisableThemselves()
    {
        var (admin, _) = await server.AddUserAsync(Role.Admin);
        using var acting = admin.Act();
        await Assert.ThrowsAsync<InputException>(() => Accounts.SetRoleAsync(admin.AccountId!, Role.Viewer));
        await Assert.ThrowsAsync<InputException>(() => Accounts.SetDisabledAsync(admin.AccountId!, true));
    }

    private async Task<HttpStatusCode> SignInAsync(Actor user, string password) =>
        (await PostAsync(server.Browser(), "/sign-in", ("name", user.Name!), ("password", password))).StatusCode;
}

using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PricingDashboard.Browser.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace PricingDashboard.Browser.Tests;

[Collection(nameof(Dashboard))]
public sealed partial class AccessTests(Dashboard dashboard)
{
    private const string Password = "a long enough password";

    [BrowserFact]
    public async Task TheFirstAdminAddsAUserWhoseOpenTabFollowsTheirRights()
    {
        await using var server = await ServerProcess.StartAsync(
            "--Access:SignIn=Required",
            "--Storage:LoadSamples=false"
        );
        await dashboard.VisitAsync(server, "/", async admin =>
        {
            var token = await Eventually.ReadAsync(
                () => Task.FromResult(PrintedToken().Match(string.Join('\n', server.Log))),
                printed => printed.Success,
                "the one-time token in the log"
            );
            await admin.Link("Make an admin").ClickAsync();
            await FillAsync(admin, ("One-time token", token.Groups[1].Value), ("Name", "first"));
            await FillAsync(admin, ("New password", Password), ("The same again", Password));
            await admin.Button("Make the admin").ClickAsync();
            await admin.Table("Users").WaitForAsync();
            await admin.UntilReadyAsync();
            await FillAsync(admin, ("Name", "second"), ("Password", Password));
            await admin.Button("Add the user").ClickAsync();
            await admin.Field("Role of second").WaitForAsync();

            await dashboard.VisitAsync(server, "/cases", async user =>
            {
                await FillAsync(user, ("Name", "second"), ("Password", Password));
                await user.Button("Sign in").ClickAsync();
                await Expect(user.Region("Upload a case"))
                    .ToContainTextAsync("Uploading needs the analyst role, and yours is viewer.");

                // Once the router listens, the next address makes no request.
                await user.UntilReadyAsync();
                await user.EvaluateAsync("Blazor.navigateTo('admin/audit')");
                await Expect(user.GetByRole(AriaRole.Alert)).ToContainTextAsync("This page needs the admin role");

                await SetRoleAsync(admin, "Analyst");
                await user.Link("Versions").ClickAsync();
                await user.GetByRole(AriaRole.Link, new() { Name = "Derive from" }).First.ClickAsync();
                await FillAsync(user, ("Name", "Mine"));
                await SetRoleAsync(admin, "Viewer");
                await user.Button("Save version").ClickAsync();
                await Expect(user.GetByRole(AriaRole.Alert)).ToContainTextAsync("Saving needs the analyst role");

                await admin.Button("Disable second").ClickAsync();
                await admin.Button("Enable second").WaitForAsync();
                await user.Link("Runs").ClickAsync();
                await Expect(user.Locator("h1")).ToHaveTextAsync("Sign in");
            });
        });
    }

    private static async Task SetRoleAsync(IPage admin, string role)
    {
        await admin.Field("Role of second").SelectOptionAsync(role);

        // The audit list shows that the change is stored. It is read as it opens, which may be too soon.
        await Eventually.PassesAsync(async () =>
        {
            await admin.Link("Audit").ClickAsync();
            var audit = await admin.Table("Audit").InnerTextAsync();
            await admin.Link("Users").ClickAsync();
            await admin.Field("Role of second").WaitForAsync();
            Assert.Contains($"to {role.ToLowerInvariant()}", audit, StringComparison.Ordinal);
        });
    }

    private static async Task FillAsync(IPage page, params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields)
        {
            await page.Field(label).FillAsync(text);
        }
    }

    [GeneratedRegex("one-time token: ([0-9a-f]+)")]
    private static partial Regex PrintedToken();
}

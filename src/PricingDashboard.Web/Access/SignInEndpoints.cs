using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using PricingDashboard.Engine;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;
using PricingDashboard.Web.Components.Pages.Account;

namespace PricingDashboard.Web.Access;

/// <summary>
/// Plain forms: only an HTTP answer can set a cookie, and nobody gets a circuit before signing in.
/// <see cref="RequestGuard"/> refuses forged posts.
/// </summary>
internal static class SignInEndpoints
{
    private const string Wrong = "The name or password is wrong, or the account is locked or disabled.";

    public static string Link(string returnUrl) =>
        returnUrl == "/" ? "/sign-in" : $"/sign-in?returnUrl={Uri.EscapeDataString(returnUrl)}";

    /// <summary>Never another site.</summary>
    public static string Local(string? url) =>
        url is ['/', ..] && RedirectHttpResult.IsLocalUrl(url) && url.All(char.IsAscii) ? url : "/";

    public static void Map(WebApplication app, AccessOptions options)
    {
        var forms = app.MapGroup("").ExcludeFromDescription().WithMetadata(new RequestSizeLimitAttribute(16 * 1024));
        forms.MapGet("/sign-in", () => Page<SignInPage>()).AllowAnonymous();
        forms.MapPost("/sign-out", SignOutAsync).Requires(Role.Viewer);
        if (options.OpenIdConnect is not null)
        {
            forms.MapGet("/sign-in/provider", Provider.ChallengeAsync).AllowAnonymous();
        }

        if (options.LocalAccounts)
        {
            forms
                .MapGet("/setup", async (FirstAdmin first) =>
                    await first.IsOpenAsync() ? Page<SetupPage>() : Results.Redirect("/sign-in")
                )
                .AllowAnonymous();
            forms.MapGet("/account/password", () => Page<PasswordPage>());

            var guesses = forms.MapGroup("").RequireRateLimiting(RateLimits.SignIn);
            guesses
                .MapPost("/sign-in", (HttpContext context, SignIns signIns, string? returnUrl) =>
                    SubmitAsync<SignInPage>(context, Local(returnUrl), async form =>
                        await signIns.WithPasswordAsync($"{form["name"]}", $"{form["password"]}")
                        ?? throw new InputException(Wrong)
                    )
                )
                .AllowAnonymous();
            guesses
                .MapPost("/setup", (HttpContext context, FirstAdmin first) =>
                    SubmitAsync<SetupPage>(context, "/admin/users", form =>
                        first.ClaimAsync($"{form["token"]}", $"{form["name"]}", Confirmed(form))
                    )
                )
                .AllowAnonymous();
            guesses
                .MapPost("/account/password", (HttpContext context, SignIns signIns) =>
                    SubmitAsync<PasswordPage>(context, "/account?changed=password", form =>
                        signIns.ChangePasswordAsync($"{form["present"]}", Confirmed(form))
                    )
                )
                .Requires(Role.Viewer);
        }
    }

    private static RazorComponentResult<TPage> Page<TPage>()
        where TPage : IComponent => new();

    private static string Confirmed(IFormCollection form) =>
        form["password"] == form["again"]
            ? $"{form["password"]}"
            : throw new InputException("The two passwords differ.");

    private static async Task<IResult> SubmitAsync<TPage>(
        HttpContext context,
        string next,
        Func<IFormCollection, Task<Session>> start
    )
        where TPage : FormPage
    {
        IFormCollection form = FormCollection.Empty;
        try
        {
            form = context.Request.HasFormContentType ? await context.Request.ReadFormAsync() : form;
            await context.SignInAsync(
                context.RequestServices.GetRequiredService<Sessions>().PrincipalOf(await start(form))
            );
            return Results.Redirect(next);
        }
        catch (Exception refusal) when (refusal is InputException or InvalidDataException or IOException)
        {
            return new RazorComponentResult<TPage>(new { Problem = refusal.Message, Sent = form })
            {
                StatusCode = StatusCodes.Status400BadRequest,
            };
        }
    }

    private static async Task<IResult> SignOutAsync(HttpContext context, SignIns signIns)
    {
        await signIns.SignOutAsync();
        await context.SignOutAsync();
        return Results.Redirect("/sign-in");
    }
}

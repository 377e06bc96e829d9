using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace PricingDashboard.Browser.Tests.Support;

internal static class PageSteps
{
    /// <summary>Loads a page and waits until it answers clicks.</summary>
    public static async Task OpenAsync(this IPage page, string path)
    {
        await page.GotoAsync(path);
        await page.UntilReadyAsync();
    }

    /// <summary>After a load that the page began itself, such as a form's post or a reload.</summary>
    public static async Task UntilReadyAsync(this IPage page)
    {
        await page.Locator("h1").WaitForAsync();

        // The pages for signing in are plain forms.
        await page.UntilAsync("!window.Blazor || window.blazorIsReady === true");
    }

    /// <summary>Waits until a script's expression is true in the page.</summary>
    public static Task UntilAsync(this IPage page, string expression) =>
        Eventually.TrueAsync(() => page.EvaluateAsync<bool>(expression), $"{expression}, at {page.Url}");

    public static ILocator Button(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static ILocator Link(this IPage page, string name) =>
        page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public static ILocator Field(this IPage page, string label) => page.GetByLabel(label, new() { Exact = true });

    public static ILocator Region(this IPage page, string name) =>
        page.GetByRole(AriaRole.Region, new() { Name = name, Exact = true });

    public static ILocator Table(this IPage page, string name) =>
        page.GetByRole(AriaRole.Table, new() { Name = name, Exact = true });

    /// <summary>The charts whose label begins so, once they are drawn.</summary>
    public static ILocator Chart(this IPage page, string label) =>
        page.Locator($".plot[data-drawn][aria-label^='{label}']");

    /// <summary>
    /// Blazor listens to a file input one round trip after drawing it, and files chosen sooner are lost.
    /// </summary>
    public static Task UntilListeningAsync(this IPage page, string label) =>
        Eventually.TrueAsync(
            () => page.Field(label).EvaluateAsync<bool>("input => '_blazorInputFileNextFileId' in input"),
            $"Blazor to listen to {label}"
        );

    public static async Task ChooseFilesAsync(this IPage page, string label, params FilePayload[] files)
    {
        await page.UntilListeningAsync(label);
        await page.Field(label).SetInputFilesAsync(files);
    }

    public static FilePayload Payload(string name, byte[] bytes) =>
        new()
        {
            Name = name,
            MimeType = "text/plain",
            Buffer = bytes,
        };

    /// <summary>Fails on anything that axe finds against WCAG 2.1 A and AA.</summary>
    public static async Task AssertAccessibleAsync(this IPage page)
    {
        // Contrast cannot be judged while a colour fades.
        await page.UntilAsync("!document.getAnimations().some(animation => animation instanceof CSSTransition)");
        var result = await page.RunAxe(
            new()
            {
                RunOnly = new() { Type = "tag", Values = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"] },
            }
        );
        var found = result
            .Violations.SelectMany(rule => rule.Nodes.Take(3).Select(node => $"{rule.Id}: {rule.Help}: {node.Html}"))
            .ToList();
        Assert.True(found.Count == 0, $"{page.Url}\n{string.Join('\n', found)}");
    }
}

using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace PricingDashboard.Browser.Tests.Support;

/// <summary>A tab, and what went wrong in it.</summary>
internal sealed record Visit(IPage Page, ConcurrentQueue<string> Faults)
{
    // Blazor asks for the heading's focus last, after its router has begun to listen to links.
    private const string NoteReadiness = """
        addEventListener("DOMContentLoaded", () => {
          const dom = window.Blazor?._internal.domWrapper;
          const focus = dom?.focusBySelector;
          if (focus) dom.focusBySelector = selector => { focus(selector); window.blazorIsReady = true; };
        });
        """;

    public static float PatienceMs => (float)Eventually.Patience.TotalMilliseconds;

    /// <summary>What <see cref="PageSteps"/> needs of a context.</summary>
    public static Task PrepareAsync(IBrowserContext context)
    {
        context.SetDefaultTimeout(PatienceMs);
        return context.AddInitScriptAsync(NoteReadiness);
    }

    public static async Task<Visit> WatchAsync(IBrowserContext context, Uri server)
    {
        var faults = new ConcurrentQueue<string>();

        // Playwright's driver matches a pattern itself. With a function, every request would detour through the test.
        var elsewhere = new Regex($"^(https?|wss?)://(?!{Regex.Escape(server.Authority)}/)");

        await PrepareAsync(context);
        context.WebError += (_, error) => faults.Enqueue($"Script error: {error.Error}");
        context.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                faults.Enqueue($"Console error: {message.Text} ({message.Location})");
            }
        };
        await context.RouteAsync(elsewhere, route =>
        {
            faults.Enqueue($"A request left the server: {route.Request.Url}");
            return route.AbortAsync();
        });
        await context.RouteWebSocketAsync(elsewhere, socket =>
            faults.Enqueue($"A socket left the server: {socket.Url}")
        );
        return new Visit(await context.NewPageAsync(), faults);
    }
}

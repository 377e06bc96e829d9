using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace PricingDashboard.Benchmarks;

/// <summary>One analyst on a run's page, who thinks for 5 to 15 seconds between interactions.</summary>
internal sealed class LoadSession(int seed)
{
    // Timed in the page, from the event until the server's answer is drawn.
    private const string Interact = """
        async ([kind, chance]) => {
          const one = selector => document.querySelector(selector);
          const pick = selector => (all => all[Math.floor(chance * all.length)])(document.querySelectorAll(selector));
          const start = performance.now();
          let done;
          if (kind === "Move the slider") {
            const [map, slider] = [one(".plot[tabindex]"), one(".interval-slider input[type=range]")];
            const drawn = map.dataset.drawn;
            slider.value = (+slider.value + 1 + Math.floor(chance * slider.max)) % (+slider.max + 1);
            slider.dispatchEvent(new Event("input", { bubbles: true }));
            done = () => map.dataset.drawn !== drawn;
          } else {
            const row = kind === "Select a row" && pick("[role=tabpanel] tr[tabindex]:not([aria-current])");
            const target = row || pick(".tabs [role=tab][aria-selected=false]");
            target.click();
            done = () => !target.isConnected
              || (row ? row.hasAttribute("aria-current") : target.ariaSelected === "true");
            kind = row ? kind : "Open a tab";
          }
          while (!done()) {
            if (performance.now() - start > 30000) throw new Error(`${kind}: no answer in 30 s at ${location.search}`);
            await new Promise(later => setTimeout(later, 10));
          }
          return [kind, String(performance.now() - start)];
        }
        """;

    private static readonly string[] Kinds = ["Move the slider", "Move the slider", "Open a tab", "Select a row"];

    private readonly Random random = new(seed);
    private IPage page = null!;

    public ConcurrentQueue<string> Errors { get; } = new();
    public List<(string Kind, double Seconds)> Times { get; } = [];

    public async Task OpenAsync(IBrowser browser, Uri address)
    {
        page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1440, Height = 900 },
            }
        );
        page.SetDefaultTimeout(120_000);
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                Errors.Enqueue(message.Text);
            }
        };
        await page.GotoAsync(address.ToString());
        await page.WaitForSelectorAsync(".plot[tabindex][data-drawn]");
    }

    public async Task WorkAsync(CancellationToken stop)
    {
        for (var pause = random.Next(10_000); await ThinkAsync(pause, stop); pause = random.Next(5_000, 15_000))
        {
            try
            {
                object[] choice = [Kinds[random.Next(Kinds.Length)], random.NextDouble()];
                var timed = await page.EvaluateAsync<string[]>(Interact, choice)
                    .WaitAsync(TimeSpan.FromMinutes(1), CancellationToken.None);
                Times.Add((timed[0], double.Parse(timed[1], provider: null) / 1000));
            }
            catch (Exception failure) when (failure is PlaywrightException or TimeoutException)
            {
                Errors.Enqueue(failure.Message);
            }
        }
    }

    private static async Task<bool> ThinkAsync(int milliseconds, CancellationToken stop)
    {
        await Task.Delay(milliseconds, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !stop.IsCancellationRequested;
    }
}

using Microsoft.Playwright;
using static PricingDashboard.Benchmarks.Measure;

namespace PricingDashboard.Benchmarks;

/// <summary>From a move of the slider until the browser has painted the new map, on the 2,000-bus day.</summary>
internal static class SliderBenchmark
{
    private const string MoveAndWait = """
        async interval => {
          const maps = [...document.querySelectorAll(".plot[tabindex]")];
          const before = maps.map(map => map.dataset.drawn);
          const slider = document.querySelector(".interval-slider input[type=range]");
          const start = performance.now();
          slider.value = interval;
          slider.dispatchEvent(new Event("input", { bubbles: true }));
          while (maps.some((map, i) => map.dataset.drawn === before[i])) {
            if (performance.now() - start > 30000) throw new Error(`Waited 30 s for the maps of interval ${interval}`);
            await new Promise(requestAnimationFrame);
          }
          await new Promise(painted => setTimeout(painted));
          return (performance.now() - start) / 1000;
        }
        """;

    public static async Task RunAsync()
    {
        await using var server = await ServerProcess.StartAsync();
        using var client = new Client(server);
        var caseId = await client.StoreAsync([
            .. Workload.TexasDay.Files,
            Workload.Shared("texas/coordinates.csv"),
            Workload.Shared("texas/contab_ACTIVSg2000.m"),
        ]);
        var run = await client.RunAsync(new { caseId });
        await client.RunAsync(new { caseId, version = "nodal-2010" });
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium.Path });
        var page = await browser.NewPageAsync(
            new()
            {
                BaseURL = server.Address.ToString(),
                ViewportSize = new() { Width = 1920, Height = 1080 },
            }
        );
        var unit = Baseline(Workload.Texas);
        Header("Page", "Median", "Slowest", "Ratio");
        foreach (
            var (name, path) in new[]
            {
                ("A run", $"/runs/{run}"),
                ("A comparison, three maps", $"/compare?case={caseId}&versions=ordc-2015,nodal-2010"),
            }
        )
        {
            await page.GotoAsync(path);
            await page.WaitForSelectorAsync(".plot[tabindex][data-drawn]");

            // These pauses are the method: each move is timed from rest, as a user makes it.
            await Task.Delay(TimeSpan.FromSeconds(5));
            var times = new List<double>();
            for (var interval = 5; interval < 288; interval += 13)
            {
                times.Add(await page.EvaluateAsync<double>(MoveAndWait, interval).InTimeAsync("a frame"));
                await Task.Delay(500);
            }

            times = [.. times.Skip(1).Order()];
            Row(name, Time(times[times.Count / 2]), Time(times[^1]), $"{times[times.Count / 2] / unit:0.0#} B");
        }
    }
}

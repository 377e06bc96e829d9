using System.Drawing;

namespace PricingDashboard.Web.Components.Pages.Compare.Report;

/// <summary>Borders as maps/us-states.json holds them: null parts one ring from the next.</summary>
public sealed record Outline(double?[] X, double?[] Y);

/// <summary>The light theme, as a report carries it within itself.</summary>
internal static class ReportStyle
{
    public const string Css = """
        body { margin: 0; background: #fff; color: #18222e;
            font: 13px/1.45 "Segoe UI", -apple-system, "Liberation Sans", sans-serif; }
        main { max-width: 1150px; margin: 0 auto; padding: 24px; overflow-wrap: break-word; }
        h1 { font-size: 22px; }
        h2 { margin-top: 28px; font-size: 15px; break-after: avoid; }
        ul { padding: 0; list-style: none; line-height: 2; }
        table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { padding: 4px 8px; border-bottom: 1px solid #eaedf2; text-align: right; }
        th:first-child, td:first-child { text-align: left; }
        thead { background: #f7f8fa; }
        tbody th { font-weight: 400; }
        figure { margin: 0 0 10px; break-inside: avoid; }
        figcaption, .muted, .map-note { color: #566373; }
        svg { display: block; width: 100%; margin-top: 6px; fill: #18222e; font-size: 11px; }
        .bars { max-width: 440px; }
        .grid { display: grid; grid-template-columns: repeat(auto-fit, minmax(300px, 1fr)); gap: 8px 28px; }
        .grid.wide { grid-template-columns: 1fr 1fr; }
        .changed { font-weight: 700; }
        .curve { fill: none; stroke: var(--side); }
        .side-mark { margin: 0 2px; padding: 0 5px; border: 2px solid var(--side);
            border-radius: 10px; font-size: 11px; font-weight: 700; }
        .side-0 { --side: #0072b2; } .side-1 { --side: #d55e00; }
        .side-2 { --side: #009e73; } .side-3 { --side: #b8649a; }
        """;

    private static readonly Color[] Scale = Array.ConvertAll(
        ["#0a2f6b", "#2272b8", "#86bde3", "#ece9df", "#f7b75c", "#dd6413", "#7d1f05"],
        ColorTranslator.FromHtml
    );

    /// <summary>The price scale, from -1 to 1.</summary>
    public static string Color(double position)
    {
        var at = (Math.Clamp(position, -1, 1) + 1) / 2 * (Scale.Length - 1);
        var step = Math.Min((int)at, Scale.Length - 2);
        int Mix(Func<Color, int> channel) =>
            (int)Math.Round(double.Lerp(channel(Scale[step]), channel(Scale[step + 1]), at - step));
        return $"#{Mix(color => color.R):x2}{Mix(color => color.G):x2}{Mix(color => color.B):x2}";
    }
}

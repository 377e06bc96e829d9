using MudBlazor;

namespace PricingDashboard.Web.Components.Layout;

/// <summary>MudBlazor's accents and type. Surfaces, lines and text take their colours from css/theme.css.</summary>
internal static class Theme
{
    private const string DarkInk = "#0d141c";

    public static MudTheme Mud { get; } =
        new()
        {
            PaletteLight = new PaletteLight
            {
                Primary = "#0b62a4",
                Secondary = "#566373",
                Info = "#0b62a4",
                Success = "#17703f",
                Warning = "#8f5200",
                Error = "#b3261e",
            },
            PaletteDark = new PaletteDark
            {
                Primary = "#6db8f2",
                Secondary = "#9dabbb",
                Info = "#6db8f2",
                Success = "#66cf97",
                Warning = "#f0b458",
                Error = "#ff9187",
                PrimaryContrastText = DarkInk,
                SecondaryContrastText = DarkInk,
                InfoContrastText = DarkInk,
                SuccessContrastText = DarkInk,
                WarningContrastText = DarkInk,
                ErrorContrastText = DarkInk,
            },
            LayoutProperties = new() { DefaultBorderRadius = "6px" },
            Typography = new()
            {
                Default = new DefaultTypography
                {
                    FontFamily = ["Segoe UI", "-apple-system", "BlinkMacSystemFont", "Liberation Sans", "sans-serif"],
                    FontSize = "13px",
                    LetterSpacing = "0",
                },
                Body1 = new Body1Typography { FontSize = "13px", LetterSpacing = "0" },
                Body2 = new Body2Typography { FontSize = "13px", LetterSpacing = "0" },
                Subtitle1 = new Subtitle1Typography { FontSize = "14px", LetterSpacing = "0" },
                Button = new ButtonTypography
                {
                    FontSize = "13px",
                    FontWeight = "600",
                    TextTransform = "none",
                    LetterSpacing = "0",
                },
            },
        };
}

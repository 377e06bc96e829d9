using PricingDashboard.Engine;

namespace PricingDashboard.Formats.Tables;

/// <summary>How a page heads and shows a declared column.</summary>
public sealed record Heading(string Text)
{
    /// <summary>The glossary's name for it, where that is not the text.</summary>
    public string? Term { get; init; }

    /// <summary>In place of the unit that files use.</summary>
    public string? Unit { get; init; }

    /// <summary>In place of those that go with the unit.</summary>
    public int? Decimals { get; init; }

    /// <summary>For a figure that is zero in nearly every row.</summary>
    public bool HidesZero { get; init; }

    /// <summary>The markets whose pages show it.</summary>
    public Func<MarketDesign, bool> AppliesTo { get; init; } = _ => true;

    public static implicit operator Heading(string text) => new(text);
}

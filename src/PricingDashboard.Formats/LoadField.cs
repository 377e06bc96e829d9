using PricingDashboard.Engine;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats;

/// <summary>A load typed into a form, read by the same rules as one in a table.</summary>
public static class LoadField
{
    /// <summary>Null where it is blank.</summary>
    /// <exception cref="InputException">It names the field and the cause.</exception>
    public static double? Read(string field, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : (NumberParser.Parse(text.Trim(), DecimalMark.Point, out var mw) ?? (mw < 0 ? "is negative" : null))
            is { } cause
            ? throw new InputException(
                new InputProblem($"{Problems.Quote(text)} {cause}: expected a load in MW.") { Column = field }
            )
        : mw;
}

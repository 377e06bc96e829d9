using PricingDashboard.Engine;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats;

/// <summary>A time typed into a form, read by the same rules as one in a table.</summary>
public static class TimeField
{
    /// <exception cref="InputException">It names the field and the cause.</exception>
    public static DateTimeOffset Read(string field, string text) =>
        TimeParser.Parse(text.Trim(), repeatedHour: false, out var time) is { } cause
            ? throw new InputException(new InputProblem($"'{text}' {cause}.") { Column = field })
            : time;
}

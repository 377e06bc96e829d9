using System.Globalization;
using PricingDashboard.Engine;

namespace PricingDashboard.Application;

/// <summary>A number as a form, a link or a request gives it.</summary>
public static class NumberField
{
    /// <summary>Null where it is not given.</summary>
    /// <exception cref="InputException">It is not a finite number.</exception>
    public static double? Read(string name, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
        : throw new InputException(new InputProblem($"'{text}' is not a number.") { Column = name });
}

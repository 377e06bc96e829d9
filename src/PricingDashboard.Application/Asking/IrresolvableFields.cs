using System.Globalization;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Formats;

namespace PricingDashboard.Application;

/// <summary>The options of a study of irresolvable constraints, as a link or a request gives them.</summary>
public static class IrresolvableFields
{
    private const double Largest = 1_000_000;
    private const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    /// <param name="field">The text of a field by its name; null where it is not given.</param>
    /// <exception cref="InputException">A field cannot be read.</exception>
    public static IrresolvableOptions Read(Func<string, string?> field)
    {
        var ids = field("irols")?.Split(',', Tidy);
        return new()
        {
            AssumeTriggered = Flag("assumeTriggered", field("assumeTriggered")),
            Overrides = [.. field("overridden")?.Split(';', Tidy).Select(Override) ?? []],
            MitigatedCap = Number("mitigatedCap", field("mitigatedCap"), least: 0),
            ResolvableOn = Day("resolvableOn", field("resolvableOn")),
            ReliabilityLimits = [.. ids?.Distinct() ?? []],
            FrequencyBias = Number("frequencyBias", field("frequencyBias"), least: 0),
            MitigatedFloor = Number("mitigatedFloor", field("mitigatedFloor"), least: -Largest),
        };
    }

    /// <exception cref="InputException">It is neither first nor last.</exception>
    public static TriedCap Tried(string? text) =>
        text?.ToLowerInvariant() switch
        {
            null or "first" => TriedCap.First,
            "last" => TriedCap.Last,
            _ => throw Refusal("tried", $"'{text}' is not one of first, last."),
        };

    // An id may hold commas, so the times are taken from the end.
    private static ManualOverride Override(string text) =>
        text.Split(',') is [_, .., var from, var to] parts
            ? new(
                string.Join(',', parts[..^2]).Trim(),
                TimeField.Read("overridden", from),
                TimeField.Read("overridden", to)
            )
            : throw Refusal("overridden", $"'{text}' is not like L6, 2016-08-11 14:00, 2016-08-11 18:00.");

    private static bool Flag(string name, string? text) =>
        bool.TryParse(text ?? "false", out var flag) ? flag : throw Refusal(name, $"'{text}' is not true or false.");

    private static double? Number(string name, string? text, double least)
    {
        var number = NumberField.Read(name, text);
        return number < least || number > Largest
            ? throw Refusal(name, $"'{text}' is not from {least:#,0} to {Largest:#,0}.")
            : number;
    }

    // The month after it must be a date too.
    private static DateOnly? Day(string name, string? text) =>
        text is null ? null
        : DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
        && day.Year < DateOnly.MaxValue.Year
            ? day
        : throw Refusal(name, $"'{text}' is not a day like 2016-08-11.");

    private static InputException Refusal(string name, string cause) => new(new InputProblem(cause) { Column = name });
}

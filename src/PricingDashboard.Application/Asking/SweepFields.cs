using System.Globalization;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage;

namespace PricingDashboard.Application;

/// <summary>A sweep as a form, a link or the API words it.</summary>
public sealed class SweepFields
{
    public string? Case { get; set; }
    public string? Version { get; set; }
    public string? Parameter { get; set; }
    public string? From { get; set; }
    public string? To { get; set; }
    public string? Steps { get; set; }
    public string? Gas { get; set; }

    /// <exception cref="InputException">A field cannot be read, or is out of range.</exception>
    public StudyRequest Request(MarketParameters rules, RunOptions options)
    {
        var steps =
            Steps is null ? ParameterSweep.DefaultSteps
            : int.TryParse(Steps, out var count) ? count
            : throw Refusal("steps", $"'{Steps}' is not a whole number.");
        return new(
            Case ?? "",
            options,
            new ParameterSweep(rules, Parameter ?? "", Number("from", From), Number("to", To), steps),
            GasPrice.OrDefault(Gas)
        );
    }

    private static double Number(string name, string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : throw Refusal(name, $"'{text}' is not a number, such as 4500 or 0.02.");

    private static InputException Refusal(string name, string cause) => new(new InputProblem(cause) { Column = name });
}

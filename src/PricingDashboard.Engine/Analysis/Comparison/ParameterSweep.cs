using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Analysis.Comparison;

/// <summary>One numeric parameter at evenly spaced values, with the rest of a version held.</summary>
public sealed class ParameterSweep : StudyDesign
{
    public const int DefaultSteps = 9;
    public const int MostSteps = 101;

    /// <exception cref="InputException">The version has no such number, or a value is out of its range.</exception>
    public ParameterSweep(MarketParameters parameters, string key, double from, double to, int steps)
    {
        Parameter = Choices(parameters).FirstOrDefault(choice => choice.Key == key)
            ?? throw Refusal("parameter", $"'{key}' is not a numeric parameter that this version uses.");
        if (steps is < 2 or > MostSteps)
        {
            throw Refusal("steps", $"a sweep takes from 2 to {MostSteps} steps.");
        }

        if (from == to)
        {
            throw Refusal("to", "the two ends of a sweep must differ.");
        }

        Values =
        [
            .. Enumerable
                .Range(0, steps)
                .Select(step => step == steps - 1 ? to : from + ((to - from) * step / (steps - 1))),
        ];
        Variants = [.. Values.Select(value => Parameter.With(parameters, value))];
        foreach (var variant in Variants.Prepend(Variants[^1]))
        {
            ParameterValidation.Ensure(variant);
        }
    }

    public NumberParameter Parameter { get; }
    public IReadOnlyList<double> Values { get; }
    public override string Name => $"sweep of {Parameter.Key}";
    public override IReadOnlyList<MarketParameters> Variants { get; }
    public override int DispatchCount => SharedDispatch.Groups(Variants[0], Variants[^1]).Count == 0 ? 1 : Values.Count;

    public static IEnumerable<NumberParameter> Choices(MarketParameters parameters) =>
        ParameterCatalog.All.OfType<NumberParameter>().Where(parameter => parameter.AppliesTo(parameters));

    /// <summary>
    /// A range to start from: half to one and a half times the version's value, within what is allowed.
    /// </summary>
    public static (double From, double To) Around(NumberParameter parameter, MarketParameters parameters)
    {
        var (low, high) =
            parameter.Get(parameters) is double value and not 0
                ? (value - (Math.Abs(value) / 2), value + (Math.Abs(value) / 2))
            : parameter.Max <= 0 ? (-1000, 0)
            : (0, Math.Min(parameter.Max, 1000));
        return (Math.Round(Math.Max(low, parameter.Min), 10), Math.Round(Math.Min(high, parameter.Max), 10));
    }

    private static InputException Refusal(string name, string cause) => new(new InputProblem(cause) { Column = name });
}

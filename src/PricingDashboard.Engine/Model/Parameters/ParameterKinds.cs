using Member = System.Linq.Expressions.Expression<System.Func<
    PricingDashboard.Engine.Parameters.MarketParameters,
    object?
>>;

namespace PricingDashboard.Engine.Parameters;

/// <summary>A double; optional where the member is nullable.</summary>
public sealed class NumberParameter : Parameter
{
    public NumberParameter(
        Member member,
        string label,
        string group,
        string unit,
        double min,
        double max,
        string meaning
    )
        : base(member, label, group, meaning)
    {
        Unit = unit;
        Min = min;
        Max = max;
    }

    public double Min { get; }
    public double Max { get; }
    public bool Optional => ValueType == typeof(double?);
    public override string Range => $"{Number(Min)} to {Number(Max)}{(Optional ? ", or none" : "")}";

    public override IEnumerable<string> Check(object? value) =>
        value switch
        {
            double.NaN => ["needs a number."],
            double number when !(number >= Min && number <= Max) =>
            [
                $"{Number(number)} is out of range; it must be from {Range}.",
            ],
            null when !Optional => ["needs a number."],
            _ => [],
        };

    protected override string Text(object? value) =>
        value is double number ? $"{Number(number)} {Unit}".TrimEnd() : "none";
}

public sealed class SwitchParameter(Member member, string label, string group, string meaning)
    : Parameter(member, label, group, meaning)
{
    public override string Range => "true or false";

    protected override string Text(object? value) => value is true ? "on" : "off";
}

/// <summary>One of a few integers, strings or enum members.</summary>
public sealed class ChoiceParameter(
    Member member,
    string label,
    string group,
    IReadOnlyList<(object Value, string Label)> choices,
    string meaning
) : Parameter(member, label, group, meaning)
{
    public IReadOnlyList<(object Value, string Label)> Choices => choices;

    public override string Range =>
        string.Join(
            " or ",
            choices.Select(choice => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName($"{choice.Value}"))
        );

    public override IEnumerable<string> Check(object? value) =>
        choices.Any(choice => choice.Value.Equals(value)) ? [] : [$"{value} is not a choice; it must be {Range}."];

    protected override string Text(object? value) =>
        choices.FirstOrDefault(choice => choice.Value.Equals(value)).Label ?? $"{value}";
}

/// <summary>
/// An optional section, such as "ordc". Its value is whether it is there; switched on, it starts from <c>initial</c>.
/// </summary>
public sealed class SectionParameter(Member member, string label, string group, Func<object> initial, string meaning)
    : Parameter(member, label, group, meaning)
{
    public override string Range => "a section, or none";

    public override object? Get(MarketParameters parameters) => base.Get(parameters) is not null;

    public override MarketParameters With(MarketParameters parameters, object? value) =>
        base.With(parameters, value is true ? base.Get(parameters) ?? initial() : null);

    /// <summary>A copy with the whole section as another set of parameters has it.</summary>
    public MarketParameters WithSectionOf(MarketParameters parameters, MarketParameters other) =>
        base.With(parameters, base.Get(other));

    protected override string Text(object? value) => value is true ? "on" : "off";
}

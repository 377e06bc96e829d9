using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace PricingDashboard.Engine.Parameters;

/// <summary>
/// One entry of the <see cref="ParameterCatalog"/>. Its key, getter and setter all follow from the member that it
/// names.
/// </summary>
public abstract class Parameter
{
    private static readonly MethodInfo Copy = typeof(object).GetMethod(
        nameof(MemberwiseClone),
        BindingFlags.Instance | BindingFlags.NonPublic
    )!;
    private readonly PropertyInfo[] path;

    protected Parameter(Expression<Func<MarketParameters, object?>> member, string label, string group, string meaning)
    {
        path = [.. PathOf(member.Body)];
        Key = string.Join('.', path.Select(property => JsonNamingPolicy.CamelCase.ConvertName(property.Name)));
        Label = label;
        Group = group;
        Meaning = meaning;
    }

    /// <summary>Its place in a version document, such as "ordc.voll".</summary>
    public string Key { get; }

    public string Label { get; }

    /// <summary>
    /// One of <see cref="ParameterGroups"/>: the parameters that change together when a price difference is attributed.
    /// </summary>
    public string Group { get; }

    public string Meaning { get; }
    public string Unit { get; protected init; } = "";

    /// <summary>The values allowed, in words.</summary>
    public abstract string Range { get; }

    public Type ValueType => path[^1].PropertyType;

    /// <summary>
    /// Whether a document must give it. One added later has a default instead, so that older documents stay readable.
    /// </summary>
    public bool Required => path[^1].IsDefined(typeof(RequiredMemberAttribute));

    /// <summary>False where it lies in a section that these parameters leave out.</summary>
    public bool AppliesTo(MarketParameters parameters) => Follow(parameters, path.Length - 1) is not null;

    /// <summary>Null where it has no value or does not apply.</summary>
    public virtual object? Get(MarketParameters parameters) => Follow(parameters, path.Length);

    /// <summary>A copy with this value; the same parameters where it does not apply.</summary>
    public virtual MarketParameters With(MarketParameters parameters, object? value) =>
        AppliesTo(parameters) ? (MarketParameters)Replace(parameters, 0, value) : parameters;

    /// <summary>Why a value is refused; nothing for a good one.</summary>
    public virtual IEnumerable<string> Check(object? value) => [];

    /// <summary>The value in words, with its unit.</summary>
    public string Describe(MarketParameters parameters) => AppliesTo(parameters) ? Text(Get(parameters)) : "not used";

    public virtual bool Same(MarketParameters a, MarketParameters b) => Equals(Get(a), Get(b));

    protected abstract string Text(object? value);

    protected static string Number(double value) => FormattableString.Invariant($"{value:#,0.##########}");

    private static IEnumerable<PropertyInfo> PathOf(Expression? expression) =>
        expression switch
        {
            UnaryExpression boxed => PathOf(boxed.Operand),
            MemberExpression { Member: PropertyInfo property } access => PathOf(access.Expression).Append(property),
            _ => [],
        };

    private object? Follow(object? owner, int depth) =>
        path.Take(depth).Aggregate(owner, (value, property) => value is null ? null : property.GetValue(value));

    private object Replace(object owner, int depth, object? value)
    {
        var copy = Copy.Invoke(owner, null)!;
        path[depth]
            .SetValue(copy, depth == path.Length - 1 ? value : Replace(path[depth].GetValue(owner)!, depth + 1, value));
        return copy;
    }
}

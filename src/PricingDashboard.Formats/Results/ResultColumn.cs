using System.Text.Json;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Results;

/// <summary>What the JSON has where a member has no value. An export has a blank.</summary>
public enum WhenMissing
{
    /// <summary>It always has one.</summary>
    Never,

    Null,
    Absent,
}

/// <summary>One column of a <see cref="ResultTable"/>.</summary>
/// <param name="Name">As the JSON spells it.</param>
/// <param name="Type">Of its values: double, int, bool, string, DateTimeOffset or an enum.</param>
/// <param name="Meaning">For the OpenAPI document.</param>
public abstract record ResultColumn(string Name, Type Type, string Meaning)
{
    public string Unit { get; init; } = "";
    public WhenMissing Missing { get; init; }

    /// <summary>Null where pages leave it out, or show it in a way of their own.</summary>
    public Heading? Heading { get; init; }

    /// <summary>False for what an export repeats in each row, and the JSON leaves to its nesting or the case.</summary>
    public bool IsInJson { get; init; } = true;

    /// <summary>Its header in an export: the name in snake case, ending in its unit.</summary>
    public string ExportName
    {
        get => field ?? NameWithUnit();
        init;
    }

    private string NameWithUnit()
    {
        var name = JsonNamingPolicy.SnakeCaseLower.ConvertName(Name);
        var unit = Unit.Replace("$", "usd", StringComparison.Ordinal).Replace('/', '_').ToLowerInvariant();
        return unit == "" || $"_{name}".EndsWith($"_{unit}", StringComparison.Ordinal) ? name : $"{name}_{unit}";
    }
}

/// <summary>A column with the way in which it is read from a row.</summary>
public sealed record ResultColumn<TRow>(string Name, Type Type, string Meaning, Func<TRow, object?> Value)
    : ResultColumn(Name, Type, Meaning);

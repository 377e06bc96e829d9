using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>One column of a <see cref="CaseTable"/>.</summary>
/// <param name="Column">Its name, spellings, unit and meaning, and whether it is required.</param>
/// <param name="Type">Of its values: double, int, bool, string, DateTimeOffset or an enum.</param>
public sealed record CaseColumn<TRow>(Column Column, Type Type)
{
    public string Name => Column.Name;

    /// <summary>Null where the case's page leaves it out.</summary>
    public Heading? Heading { get; init; }

    /// <summary>What a row holds in it; null for a column that is accepted but never written.</summary>
    internal Func<TRow, object?>? Member { get; init; }

    /// <summary>Where the member is a position in the case, the id that a file gives for it.</summary>
    internal Func<MarketCase, int, string>? IdAt { get; init; }

    /// <summary>
    /// The row with a cell's value, or as it was if the cell is blank or bad. Null where the table's own reader takes
    /// the cell.
    /// </summary>
    internal Func<TRow, Field, CaseDraft, TRow>? Read { get; init; }

    /// <summary>Set for a resource's column that may change over time.</summary>
    internal TelemetryColumn? Telemetry { get; init; }

    /// <summary>The cases whose download has it.</summary>
    internal Func<MarketCase, bool> IsWritten { get; init; } = _ => true;

    internal bool IsInTemplate { get; init; } = true;

    public object? Value(MarketCase source, TRow row)
    {
        var member = Member?.Invoke(row);
        return IdAt is not null && member is int position ? IdAt(source, position) : member;
    }
}

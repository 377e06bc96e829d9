using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>The one price in a report's row, whatever its name, and when it was corrected.</summary>
internal sealed class ReportPrice(Table table, ReportLayout layout)
{
    public const string Meaning = "a price";

    private readonly Field price = table[table.Schema.Columns.Single(column => column.Meaning == Meaning).Name];
    private readonly Field? issued = layout.Corrects ? table["PriceCorrectionTime"] : null;

    public double? Value() => price.Required().Number();

    /// <summary>Null unless it is a correction. One without a time yields to any with one.</summary>
    public DateTimeOffset? Issued() =>
        issued is null ? null
        : TimeParser.Parse(issued.Text() ?? "", false, out var time) is null ? time
        : DateTimeOffset.MinValue;
}

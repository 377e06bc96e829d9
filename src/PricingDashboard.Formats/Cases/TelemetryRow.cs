using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Cases;

/// <summary>How a resource's column changes over time. A series holds a status as its number.</summary>
internal sealed record TelemetryColumn(TelemetryField Field, double Min)
{
    public double? Read(Field cell) =>
        Field == TelemetryField.Status ? (double?)cell.Choice<ResourceStatus>() : cell.Number(Min);

    public object? Value(double? number) =>
        Field == TelemetryField.Status && number is double status ? (ResourceStatus)status : number;
}

/// <summary>What the telemetry table says of one resource at one time, by <see cref="TelemetryField"/>.</summary>
internal sealed record TelemetryRow(DateTimeOffset Time, string Resource, double?[] Values)
{
    private static readonly int FieldCount = Enum.GetValues<TelemetryField>().Length;

    public static IEnumerable<TelemetryRow> Of(MarketCase source) =>
        source.Telemetry.GroupBy(series => series.Resource).SelectMany(own => ByInterval(source, own).Values);

    /// <summary>The resources table's. One that cannot change may be repeated, and is never written.</summary>
    public static CaseColumns<TelemetryRow> Columns(IEnumerable<CaseColumn<Resource>> ofResources)
    {
        var columns = new CaseColumns<TelemetryRow>()
            .Part(CommonColumns.Time, row => row.Time)
            .Part(CommonColumns.ResourceId, row => row.Resource);
        foreach (var own in ofResources.Where(column => column.Column != CommonColumns.ResourceId))
        {
            var column = new CaseColumn<TelemetryRow>(own.Column with { Need = Need.Optional }, own.Type);
            columns.Add(
                own.Telemetry is { } telemetry ? Written(column, telemetry) : column with { IsInTemplate = false }
            );
        }

        return columns;
    }

    private static CaseColumn<TelemetryRow> Written(CaseColumn<TelemetryRow> column, TelemetryColumn telemetry) =>
        column with
        {
            Member = row => telemetry.Value(row.Values[(int)telemetry.Field]),
            IsWritten = source => source.Telemetry.Any(series => series.Field == telemetry.Field),
        };

    private static SortedDictionary<int, TelemetryRow> ByInterval(MarketCase source, IEnumerable<TelemetrySeries> own)
    {
        var rows = new SortedDictionary<int, TelemetryRow>();
        foreach (var (resource, field, series) in own)
        {
            foreach (var (t, value) in series.Intervals.Zip(series.Values))
            {
                if (!rows.TryGetValue(t, out var row))
                {
                    row = new(source.Times[t], source.Resources[resource].Id, new double?[FieldCount]);
                    rows.Add(t, row);
                }

                row.Values[(int)field] = value;
            }
        }

        return rows;
    }
}

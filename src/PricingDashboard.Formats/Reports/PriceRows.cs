using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.History;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats.Reports;

/// <summary>A report with a price for each time and settlement point or service.</summary>
internal sealed class PriceRows
{
    // A year of quarter hours at 1,400 points. The table is dense, however few of its cells a file fills.
    private const long MaxCells = 50_000_000;

    private readonly Dictionary<(string Name, bool IsVariant), int> columns = [];
    private readonly List<PublishedPoint> points = [];
    private readonly List<string> labels = [];
    private readonly Corrections<(DateTimeOffset Time, PublishedPoint Point), double> corrections = new();
    private readonly SeriesMerger prices;

    public PriceRows(Duplicates duplicates) => prices = new(duplicates, labels);

    public void ReadPoints(Table table, ReportLayout layout, Func<DateTimeOffset?> clock)
    {
        var name = table["SettlementPoint"];
        var type = layout.Cadence == Cadence.Run ? null : table["SettlementPointType"];
        var price = new ReportPrice(table, layout);
        while (table.Next())
        {
            if ((clock(), name.Required().Text(), price.Value()) is ({ } time, { } point, { } value))
            {
                Add(time, PointOf(point, type?.Text()), value, price.Issued(), table.Place);
            }
        }
    }

    public void ReadMcpcs(Table table, ReportLayout layout, Func<DateTimeOffset?> clock)
    {
        var name = table["ASType"];
        var capped = new ReportPrice(table, layout);
        var uncapped = layout is { Cadence: Cadence.Run, Corrects: false } ? table["UncappedMCPC"] : null;
        while (table.Next())
        {
            if (
                (clock(), name.Service(), capped.Value(), uncapped?.Number()) is
                ({ } time, { } service, { } mcpc, var solved)
            )
            {
                Add(time, new(service.Label(), ""), mcpc, capped.Issued(), table.Place);
                if (solved is { } value)
                {
                    Add(time, new(service.Label(), PublishedPoint.Uncapped), value, null, table.Place);
                }
            }
        }
    }

    public void ReadMcpcColumns(Table table, Func<DateTimeOffset?> clock)
    {
        var cells = Array.ConvertAll(ReportLayouts.ServiceColumns, column => table[column.Name]);
        while (table.Next())
        {
            var start = clock();
            foreach (var (service, cell) in Enum.GetValues<AncillaryService>().Zip(cells))
            {
                if ((start, cell.Number()) is ({ } time, { } mcpc))
                {
                    Add(time, new(service.Label(), ""), mcpc, null, table.Place);
                }
            }
        }
    }

    public PriceTable? Build(Problems problems)
    {
        corrections.Apply(
            hasReport: !prices.IsEmpty,
            (key, value) =>
                columns.TryGetValue(KeyOf(key.Point), out var column) && prices.Replace(key.Time, column, value),
            (key, value, place) => Add(key.Time, key.Point, value, null, place),
            problems
        );
        var (times, rows) = prices.Sorted();
        return prices.IsEmpty ? null : new(times, [.. points], rows);
    }

    /// <summary>gridstatus spells out ERCOT's types, and renames a zone for its energy-weighted price.</summary>
    private static PublishedPoint PointOf(string name, string? type)
    {
        var code = type?.Replace('\u00A0', ' ').ToUpperInvariant() switch
        {
            null => "",
            "TRADING HUB" => "HU",
            "RESOURCE NODE" => "RN",
            "LOAD ZONE" => "LZ",
            "LOAD ZONE ENERGY WEIGHTED" => "LZEW",
            "LOAD ZONE DC TIE" => "LZ_DC",
            "LOAD ZONE DC TIE ENERGY WEIGHTED" => "LZ_DCEW",
            var other => other,
        };
        var isRenamed = code is [.., 'E', 'W'] && name.EndsWith("_EW", StringComparison.Ordinal);
        return new(isRenamed ? name[..^3] : name, code);
    }

    private static (string, bool) KeyOf(PublishedPoint point) =>
        (point.Name, point.IsEnergyWeighted() || point.Type == PublishedPoint.Uncapped);

    private void Add(DateTimeOffset time, PublishedPoint point, double value, DateTimeOffset? correctedAt, Place place)
    {
        if (correctedAt is { } issued)
        {
            corrections.Add((time, point), value, issued, place);
            return;
        }

        if (!columns.TryGetValue(KeyOf(point), out var column))
        {
            columns.Add(KeyOf(point), column = points.Count);
            points.Add(point);
            labels.Add(point.Label());
        }

        prices.Add(time, column, value, place);
        if ((long)prices.Count * points.Count > MaxCells)
        {
            throw place.TooLarge(
                $"Times × settlement points come to more than {MaxCells:N0} prices. Upload a shorter period."
            );
        }
    }
}

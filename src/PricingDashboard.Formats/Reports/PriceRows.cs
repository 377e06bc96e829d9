using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.History;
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
    private readonly SeriesMerger prices;

    public PriceRows(Duplicates duplicates) => prices = new(duplicates, labels);

    public void Read(Table table, Func<DateTimeOffset?> clock, Field price, Field? type = null)
    {
        var name = table["SettlementPoint"];
        while (table.Next())
        {
            if ((clock(), name.Required().Text(), price.Required().Number()) is ({ } time, { } point, { } value))
            {
                prices.Add(time, ColumnOf(new(point, type?.Text()?.ToUpperInvariant() ?? "")), value, table.Place);
            }

            if ((long)prices.Count * points.Count > MaxCells)
            {
                throw table.Place.TooLarge(
                    $"Times × settlement points come to more than {MaxCells:N0} prices. Upload a shorter period."
                );
            }
        }
    }

    public void ReadMcpcs(Table table)
    {
        var clock = ReportClock.Runs(table);
        var name = table["ASType"];
        var capped = table["MCPC"];
        var uncapped = table["UncappedMCPC"];
        while (table.Next())
        {
            if (
                (clock(), name.Service(), capped.Required().Number(), uncapped.Number()) is
                ({ } time, { } service, { } mcpc, var solved)
            )
            {
                prices.Add(time, ColumnOf(new(service.Label(), "")), mcpc, table.Place);
                if (solved is { } value)
                {
                    prices.Add(time, ColumnOf(new(service.Label(), PublishedPoint.Uncapped)), value, table.Place);
                }
            }
        }
    }

    public PriceTable? Build()
    {
        var (times, rows) = prices.Sorted();
        return prices.IsEmpty ? null : new(times, [.. points], rows);
    }

    private int ColumnOf(PublishedPoint point)
    {
        var key = (point.Name, point.IsEnergyWeighted() || point.Type == PublishedPoint.Uncapped);
        if (!columns.TryGetValue(key, out var column))
        {
            columns.Add(key, column = points.Count);
            points.Add(point);
            labels.Add(point.Label());
        }

        return column;
    }
}

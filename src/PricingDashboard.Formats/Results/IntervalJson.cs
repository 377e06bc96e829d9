using System.Text.Json;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Formats.Results;

public enum ResultDetail
{
    Full,

    /// <summary>Without buses and resources.</summary>
    Summary,
}

/// <summary>Writes a market's intervals in the API's shape, which <see cref="ResultTables"/> declares.</summary>
public sealed class IntervalJson(Market market, ResultDetail detail)
{
    private readonly EncodedIds ids = new(market.Case);
    private readonly ResultTable[] tables =
    [
        .. ResultTables
            .All.Where(table => table.Place is JsonPlace.Interval or JsonPlace.OneRow or JsonPlace.List)
            .Where(table => table.IsInJson(market.Design, detail))
            // The few figures of the whole system come before the long lists.
            .OrderBy(table => table.Place != JsonPlace.Interval)
            .ThenBy(table => table.IsDetail),
    ];

    public void Write(Utf8JsonWriter json, IntervalResult result)
    {
        var writer = new ResultWriter(json);
        var interval = new ResultInterval(market, result) { Ids = ids };
        json.WriteStartObject();
        foreach (var table in tables)
        {
            table.Write(writer, interval);
        }

        json.WriteEndObject();
    }
}

using System.Text.Json;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Results;
using PricingDashboard.Engine.Settlement;

namespace PricingDashboard.Formats.Results;

/// <summary>Writes a result's 15-minute prices, one quarter hour in memory at a time.</summary>
internal static class SettlementPriceJson
{
    private static readonly JsonEncodedText Time = JsonEncodedText.Encode("time");
    private static readonly JsonEncodedText Point = JsonEncodedText.Encode("point");
    private static readonly JsonEncodedText Price = JsonEncodedText.Encode("price");

    public static async Task WriteAsync(
        Utf8JsonWriter json,
        Market market,
        IEnumerable<(IntervalSummary Summary, ScedPrices Prices)> intervals,
        CancellationToken cancellation
    )
    {
        var pricer = new PointPricer(market);
        JsonEncodedText[] names = [.. pricer.Points.All.Select(point => JsonEncodedText.Encode(point.Name))];
        json.WriteStartArray("settlementPrices"u8);
        foreach (var quarter in intervals.SelectMany(interval => pricer.Add(interval.Summary, interval.Prices)))
        {
            Write(json, quarter, names);
            await ResultJson.SendBatchAsync(json, cancellation);
        }

        foreach (var quarter in pricer.Finish())
        {
            Write(json, quarter, names);
        }

        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, QuarterHourPrices quarter, JsonEncodedText[] names)
    {
        var time = JsonSerializer.SerializeToUtf8Bytes(quarter.Start);
        for (var point = 0; point < names.Length; point++)
        {
            json.WriteStartObject();
            json.WritePropertyName(Time);
            json.WriteRawValue(time, skipInputValidation: true);
            json.WriteString(Point, names[point]);
            if (quarter.Price(point) is var price && double.IsFinite(price))
            {
                // Adding zero turns a negative zero into a plain one.
                json.WriteNumber(Price, price + 0.0);
            }
            else
            {
                json.WriteNull(Price);
            }

            json.WriteEndObject();
        }
    }
}

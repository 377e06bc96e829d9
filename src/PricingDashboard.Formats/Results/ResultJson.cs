using System.Text.Json;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Formats.Results;

/// <summary>A whole result as JSON, written as its intervals arrive.</summary>
public static class ResultJson
{
    /// <summary>
    /// Nothing is sent until this much is ready, so the failure of a small result can still be answered as one.
    /// </summary>
    private const int BatchBytes = 1 << 20;

    /// <summary>Warnings come last, because each interval may add to those given and the market's own.</summary>
    public static async Task WriteAsync(
        Stream output,
        Market market,
        IAsyncEnumerable<IntervalResult> intervals,
        IEnumerable<string> warnings,
        ResultDetail detail,
        CancellationToken cancellation
    )
    {
        var writer = new IntervalJson(market, detail);
        var listed = warnings.Union(market.Warnings).ToList();
        var seen = listed.ToHashSet();

        // Settlement prices follow the intervals. Keeping the duals and rebuilding the LMPs spares holding every bus's
        // prices until then.
        List<(IntervalSummary, ScedPrices)>? toSettle = detail == ResultDetail.Summary ? null : [];

        // Not disposed: that would flush half a result after a failure.
        var json = new Utf8JsonWriter(output, new JsonWriterOptions { SkipValidation = true });
        json.WriteStartObject();
        json.WriteStartArray("intervals"u8);
        await foreach (var interval in intervals.WithCancellation(cancellation))
        {
            writer.Write(json, interval);
            listed.AddRange(interval.Detail.Warnings.Where(seen.Add));
            toSettle?.Add((interval.Summary, interval.Detail.Prices));
            await SendBatchAsync(json, cancellation);
        }

        json.WriteEndArray();
        if (toSettle is not null)
        {
            await SettlementPriceJson.WriteAsync(json, market, toSettle, cancellation);
        }

        WriteUnsecuredOutages(json, market);
        json.WriteStartArray("warnings"u8);
        listed.ForEach(json.WriteStringValue);
        json.WriteEndArray();
        json.WriteEndObject();
        await json.FlushAsync(cancellation);
    }

    internal static Task SendBatchAsync(Utf8JsonWriter json, CancellationToken cancellation) =>
        json.BytesPending >= BatchBytes ? json.FlushAsync(cancellation) : Task.CompletedTask;

    private static void WriteUnsecuredOutages(Utf8JsonWriter json, Market market)
    {
        json.WriteStartArray("unsecuredOutages"u8);
        foreach (var (contingency, reason) in market.UnsecuredOutages)
        {
            json.WriteStartObject();
            json.WriteString("contingency"u8, contingency.Id);
            json.WriteString("reason"u8, JsonNamingPolicy.CamelCase.ConvertName(reason.ToString()));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}

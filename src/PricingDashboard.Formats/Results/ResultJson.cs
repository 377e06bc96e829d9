using System.Text.Json;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Formats.Results;

/// <summary>A whole result as JSON, written as its intervals arrive.</summary>
public static class ResultJson
{
    /// <summary>Warnings come last, because each interval may add to those given and the market's own.</summary>
    public static async Task WriteAsync(
        Stream output,
        Market market,
        IAsyncEnumerable<IntervalResult> intervals,
        IEnumerable<string> warnings,
        ResultDetail detail,
        CancellationToken cancellation
    ) => await WriteAsync(output, new(market, intervals), warnings.Union(market.Warnings), detail, cancellation);

    /// <summary>For a stored run, which has its own warnings: only the intervals' are added to them.</summary>
    public static async Task WriteAsync(
        Stream output,
        ResultRun run,
        IEnumerable<string> warnings,
        ResultDetail detail,
        CancellationToken cancellation
    )
    {
        var intervals = new IntervalJson(run.Market, detail);
        var listed = warnings.Distinct().ToList();
        var seen = listed.ToHashSet();

        // The tables of a summary read no interval again, so it keeps none.
        List<(IntervalSummary, ScedPrices)> duals = [];

        // Not disposed: that would flush half a result after a failure.
        var json = new Utf8JsonWriter(output, new JsonWriterOptions { SkipValidation = true });
        var writer = new ResultWriter(json);
        json.WriteStartObject();
        json.WriteStartArray("intervals"u8);
        await foreach (var interval in run.Intervals.WithCancellation(cancellation))
        {
            intervals.Write(json, interval);
            listed.AddRange(interval.Detail.Warnings.Where(seen.Add));
            if (detail == ResultDetail.Full)
            {
                duals.Add((interval.Summary, interval.Detail.Prices));
            }

            await writer.SendBatchAsync(cancellation);
        }

        json.WriteEndArray();
        foreach (var table in ResultTables.All)
        {
            if (table.Place == JsonPlace.Run && table.IsInJson(run.Market.Design, detail))
            {
                await table.WriteAsync(writer, run with { Duals = duals.ToAsyncEnumerable() }, cancellation);
            }
        }

        json.WriteStartArray("warnings"u8);
        listed.ForEach(json.WriteStringValue);
        json.WriteEndArray();
        json.WriteEndObject();
        await json.FlushAsync(cancellation);
    }
}

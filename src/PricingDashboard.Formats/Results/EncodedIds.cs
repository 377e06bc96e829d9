using System.Text.Json;
using PricingDashboard.Engine.Cases;

namespace PricingDashboard.Formats.Results;

/// <summary>A day of a large grid repeats a case's ids a million times, so the JSON encodes them once.</summary>
internal sealed class EncodedIds(MarketCase source)
{
    public JsonEncodedText[] Buses => field ??= Of(source.Buses.Select(bus => bus.Id));
    public JsonEncodedText[] Resources => field ??= Of(source.Resources.Select(unit => unit.Id));

    public static JsonEncodedText[] Of(IEnumerable<string> ids) => [.. ids.Select(id => JsonEncodedText.Encode(id))];
}

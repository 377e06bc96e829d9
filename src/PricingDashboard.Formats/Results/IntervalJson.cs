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

/// <summary>
/// Writes a market's intervals in the API's shape. Numbers are not rounded, and one that is not finite is null.
/// </summary>
public sealed class IntervalJson(Market market, ResultDetail detail)
{
    // A day of a large grid repeats these names a million times, so they are encoded once.
    private static readonly JsonEncodedText Bus = JsonEncodedText.Encode("bus");
    private static readonly JsonEncodedText Lmp = JsonEncodedText.Encode("lmp");
    private static readonly JsonEncodedText ReferenceLmp = JsonEncodedText.Encode("referenceLmp");
    private static readonly JsonEncodedText Resource = JsonEncodedText.Encode("resource");
    private static readonly JsonEncodedText BasePointMw = JsonEncodedText.Encode("basePointMw");
    private static readonly JsonEncodedText LdlMw = JsonEncodedText.Encode("ldlMw");
    private static readonly JsonEncodedText HdlMw = JsonEncodedText.Encode("hdlMw");

    private readonly JsonEncodedText[] busIds = [.. market.Case.Buses.Select(bus => JsonEncodedText.Encode(bus.Id))];
    private readonly JsonEncodedText[] resourceIds =
    [
        .. market.Case.Resources.Select(resource => JsonEncodedText.Encode(resource.Id)),
    ];

    public void Write(Utf8JsonWriter json, IntervalResult result)
    {
        json.WriteStartObject();
        WriteSummary(json, result.Summary);
        WriteReserves(json, result.Summary.Reserves);
        WriteServices(json, result.Summary.Services);
        WriteCommitment(json, result.Detail.Commitment);
        var reference = result.Detail.Reference?.Prices;
        WriteReference(json, reference);
        if (detail == ResultDetail.Full)
        {
            WriteBuses(
                json,
                market.Lmps(result.Summary.Index, result.Detail.Prices),
                reference is null ? null : market.Lmps(result.Summary.Index, reference)
            );
            WriteResources(json, result.Detail);
            WriteDeployments(json, result.Detail);
            WriteBids(json, result.Detail.Commitment);
        }

        WriteConstraints(json, result.Detail.Prices);
        json.WriteEndObject();
    }

    private static void WriteSummary(Utf8JsonWriter json, IntervalSummary summary)
    {
        json.WriteString("time"u8, CentralTime.Of(summary.Time));
        Number(json, "minutes"u8, summary.Minutes);
        Number(json, "systemLambda"u8, summary.SystemLambda);
        Number(json, "uncappedSystemLambda"u8, summary.UncappedSystemLambda);
        Number(json, "loadMw"u8, summary.LoadMw);
        Number(json, "underGenerationMw"u8, summary.UnderGenerationMw);
        Number(json, "overGenerationMw"u8, summary.OverGenerationMw);
        json.WriteString("scarcity"u8, JsonNamingPolicy.CamelCase.ConvertName(summary.Scarcity.ToString()));
        Number(json, "cost"u8, summary.Cost);
        Number(json, "rtolcap"u8, summary.Adders?.Rtolcap);
        Number(json, "rtoffcap"u8, summary.Adders?.Rtoffcap);
        Number(json, "rtorpa"u8, summary.Adders?.Rtorpa);
        Number(json, "rtoffpa"u8, summary.Adders?.Rtoffpa);
    }

    private static void WriteReserves(Utf8JsonWriter json, ReserveComponents reserves)
    {
        json.WriteStartObject("reserves"u8);
        Number(json, "rthsl"u8, reserves.Rthsl);
        Number(json, "rtbp"u8, reserves.Rtbp);
        Number(json, "rtclrreg"u8, reserves.Rtclrreg);
        Number(json, "rtclrrrs"u8, reserves.Rtclrrrs);
        Number(json, "rtclrbp"u8, reserves.Rtclrbp);
        Number(json, "rtclrlsl"u8, reserves.Rtclrlsl);
        Number(json, "rtclrns"u8, reserves.Rtclrns);
        Number(json, "rtnclrrrs"u8, reserves.Rtnclrrrs);
        Number(json, "rtnclrns"u8, reserves.Rtnclrns);
        Number(json, "rtolnsrs"u8, reserves.Rtolnsrs);
        Number(json, "hslgenoff30"u8, reserves.Hslgenoff30);
        Number(json, "rtoffcch"u8, reserves.Rtoffcch);
        Number(json, "prcMw"u8, reserves.PrcMw);
        json.WriteEndObject();
    }

    private static void WriteServices(Utf8JsonWriter json, IReadOnlyList<ServiceResult> services)
    {
        json.WriteStartArray("services"u8);
        foreach (var service in services)
        {
            json.WriteStartObject();
            json.WriteString("service"u8, service.Service.Code());
            Number(json, "mcpc"u8, service.Mcpc);
            Number(json, "uncappedMcpc"u8, service.UncappedMcpc);
            Number(json, "awardedMw"u8, service.AwardedMw);
            Number(json, "shortageMw"u8, service.ShortageMw);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteCommitment(Utf8JsonWriter json, HourCommitment? commitment)
    {
        if (commitment is null)
        {
            return;
        }

        json.WriteStartObject("commitment"u8);
        Number(json, "startupCost"u8, commitment.StartupCost);
        Number(json, "gap"u8, commitment.Search.Gap);
        json.WriteNumber("rounds"u8, commitment.Search.Rounds);
        json.WriteBoolean("timedOut"u8, commitment.Search.TimedOut);
        json.WriteEndObject();
    }

    private static void WriteAwards(Utf8JsonWriter json, IEnumerable<ServiceAward> awards)
    {
        json.WriteStartArray("awards"u8);
        foreach (var award in awards)
        {
            json.WriteStartObject();
            json.WriteString("service"u8, award.Service.Code());
            Number(json, "mw"u8, award.Mw);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void Number(Utf8JsonWriter json, ReadOnlySpan<byte> name, double? value)
    {
        json.WritePropertyName(name);
        Value(json, value ?? double.NaN);
    }

    private static void Number(Utf8JsonWriter json, JsonEncodedText name, double value)
    {
        json.WritePropertyName(name);
        Value(json, value);
    }

    private static void Value(Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
        {
            // Never "-0".
            json.WriteNumberValue(value == 0 ? 0 : value);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    private void WriteReference(Utf8JsonWriter json, ScedPrices? prices)
    {
        if (prices is null)
        {
            json.WriteNull("reference"u8);
            return;
        }

        json.WriteStartObject("reference"u8);
        Number(json, "systemLambda"u8, prices.Islands[0].Lambda);
        WriteConstraints(json, prices);
        json.WriteEndObject();
    }

    private void WriteConstraints(Utf8JsonWriter json, ScedPrices prices)
    {
        json.WriteStartArray("constraints"u8);
        foreach (var constraint in prices.Constraints)
        {
            WriteConstraint(json, constraint);
        }

        json.WriteEndArray();
    }

    private void WriteBuses(Utf8JsonWriter json, double[] lmps, double[]? referenceLmps)
    {
        json.WriteStartArray("buses"u8);
        for (var bus = 0; bus < busIds.Length; bus++)
        {
            json.WriteStartObject();
            json.WriteString(Bus, busIds[bus]);
            Number(json, Lmp, lmps[bus]);
            if (referenceLmps is not null)
            {
                Number(json, ReferenceLmp, referenceLmps[bus]);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteResources(Utf8JsonWriter json, IntervalDetail dispatch)
    {
        var awards = dispatch.Awards.ToLookup(award => award.Resource);
        json.WriteStartArray("resources"u8);
        for (var resource = 0; resource < resourceIds.Length; resource++)
        {
            json.WriteStartObject();
            json.WriteString(Resource, resourceIds[resource]);
            Number(json, BasePointMw, dispatch.BasePointMw[resource]);
            Number(json, LdlMw, dispatch.LdlMw[resource]);
            Number(json, HdlMw, dispatch.HdlMw[resource]);
            if (dispatch.Commitment?.Hours[resource] is int hours and not 0)
            {
                json.WriteBoolean("committed"u8, hours > 0);
            }

            if (awards.Contains(resource))
            {
                WriteAwards(json, awards[resource]);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteDeployments(Utf8JsonWriter json, IntervalDetail dispatch)
    {
        if (dispatch.Deployments.Count == 0)
        {
            return;
        }

        json.WriteStartArray("deployments"u8);
        foreach (var (r, deployment) in dispatch.Deployments.Index())
        {
            json.WriteStartObject();
            json.WriteString(Resource, resourceIds[r]);
            json.WriteString("qse"u8, market.Case.Resources[r].Qse);
            json.WriteString("zone"u8, busIds[market.Case.Resources[r].Bus]);
            Number(json, "scheduleMw"u8, deployment.ScheduleMw);
            Number(json, "previousMw"u8, deployment.PreviousMw);
            Number(json, "upMw"u8, deployment.UpMw);
            Number(json, "downMw"u8, deployment.DownMw);
            Number(json, "rampLowMw"u8, deployment.RampLowMw);
            Number(json, "rampHighMw"u8, deployment.RampHighMw);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteBids(Utf8JsonWriter json, HourCommitment? commitment)
    {
        if (commitment is null)
        {
            return;
        }

        json.WriteStartArray("bids"u8);
        foreach (var award in commitment.Bids)
        {
            var bid = market.Case.DayAhead.Bids[award.Bid];
            json.WriteStartObject();
            json.WriteString("id"u8, bid.Id);
            json.WriteString("kind"u8, JsonNamingPolicy.CamelCase.ConvertName(bid.Kind.ToString()));
            json.WriteString(Bus, busIds[bid.Bus]);
            json.WriteString("sink"u8, bid.Sink is int sink ? market.Case.Buses[sink].Id : null);
            Number(json, "mw"u8, bid.Mw);
            Number(json, "price"u8, bid.Price);
            Number(json, "clearedMw"u8, award.Mw);
            Number(json, "clearingPrice"u8, award.Price);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteConstraint(Utf8JsonWriter json, ConstraintResult constraint)
    {
        var label = market.Describe(constraint.Key);
        json.WriteStartObject();
        json.WriteString("constraint"u8, label.Id);
        json.WriteString("name"u8, label.Name);
        json.WriteString("branch"u8, label.BranchId);
        json.WriteString("contingency"u8, label.ContingencyId);
        json.WriteNumber("direction"u8, constraint.Key.Direction);
        Number(json, "flowMw"u8, constraint.FlowMw);
        Number(json, "trueFlowMw"u8, constraint.TrueFlowMw);
        Number(json, "limitMw"u8, constraint.LimitMw);
        Number(json, "shadowPrice"u8, constraint.ShadowPrice);
        Number(json, "cap"u8, constraint.Cap);
        json.WriteBoolean("atCap"u8, constraint.AtCap);
        Number(json, "violationMw"u8, constraint.ViolationMw);
        json.WriteEndObject();
    }
}

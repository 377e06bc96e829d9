using System.ComponentModel;
using System.Text.Json.Nodes;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats.Results;

namespace PricingDashboard.Web.Api;

// These name the fields that RequestFields accepts, and describe them in the OpenAPI document.

/// <summary>What pricing takes, stored or not.</summary>
internal abstract record PricingRequest
{
    [Description("A version's id. By default ordc-2015.")]
    public string? Version { get; init; }

    [Description("By default listed: those of the case. With all, each branch whose loss splits no island.")]
    public ContingencyScope Contingencies { get; init; }

    [Description("The start of a case without times, US Central unless it has an offset. By default 2016-08-11 16:00.")]
    public string? Time { get; init; }

    [Description(
        "By default realTime, cleared by the design of the version. "
            + "With dayAhead, units are committed one operating day at a time."
    )]
    public MarketKind Market { get; init; }

    public static string VersionId(RequestFields fields) => fields["version"] ?? BuiltInVersions.Default.Id;

    public static RunOptions Options(RequestFields fields) =>
        new()
        {
            Contingencies = fields.Choice<ContingencyScope>("contingencies"),
            Market = fields.Choice<MarketKind>("market"),
            Time = fields.Time("time"),
        };
}

/// <summary>Beside the <see cref="UploadFields"/>.</summary>
internal sealed record PriceRequest : PricingRequest
{
    [Description("A JSON merge patch on the version, such as {\"ordc\":{\"voll\":5000}}.")]
    public string? Overrides { get; init; }

    [Description("By default full. A summary leaves out buses, resources and settlement prices.")]
    public ResultDetail Detail { get; init; }
}

internal sealed record RunRequest : PricingRequest
{
    public required string CaseId { get; init; }

    [Description(
        "A JSON merge patch on the version. "
            + "A run that changes only ordc or settlementFloor shares a stored dispatch, and is done at once."
    )]
    public JsonObject? Overrides { get; init; }
}

/// <summary>Beside the <see cref="UploadFields"/>.</summary>
internal sealed record CaseRequest
{
    [Description("By default the first file's name.")]
    public string? Name { get; init; }
}

internal sealed record DerivedVersionRequest
{
    public required string Name { get; init; }

    [Description("The id of the version to start from. By default ordc-2015.")]
    public string? Parent { get; init; }

    public string? Note { get; init; }

    [Description("A JSON merge patch on the parent.")]
    public required JsonObject Overrides { get; init; }
}

internal sealed record ResultQuery(ResultDetail Detail);

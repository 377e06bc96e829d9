using System.ComponentModel;
using System.Text.Json.Nodes;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;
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

/// <summary>What reading files takes, stored or not.</summary>
internal static class UploadFields
{
    public const string File = "The case's files, or zips of them.";
    public const string UseMatpowerRamps =
        "Whether to take a MATPOWER file's PG and ramp columns as outputs and ramp rates. By default false.";
    public const string ScenarioStart =
        "When label 1 of a MATPOWER change table of hourly loads starts. By default 2016-01-01 00:00.";
    public const string LoadMw =
        "The load in every SCED run of a 60-day disclosure. "
        + "By default the sum of its base points; a file of curves alone needs one.";

    public static CaseReadOptions Options(RequestFields fields)
    {
        var options = new CaseReadOptions
        {
            UseMatpowerRamps = fields.Flag("useMatpowerRamps"),
            LoadMw = LoadField.Read("loadMw", fields["loadMw"]),
        };
        return options with { ScenarioStart = fields.Time("scenarioStart") ?? options.ScenarioStart };
    }
}

internal sealed record PriceRequest : PricingRequest
{
    [Description(UploadFields.File)]
    public required IFormFileCollection File { get; init; }

    [Description(UploadFields.UseMatpowerRamps)]
    public bool UseMatpowerRamps { get; init; }

    [Description(UploadFields.ScenarioStart)]
    public string? ScenarioStart { get; init; }

    [Description(UploadFields.LoadMw)]
    public double? LoadMw { get; init; }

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

internal sealed record CaseRequest
{
    [Description(UploadFields.File)]
    public required IFormFileCollection File { get; init; }

    [Description(UploadFields.UseMatpowerRamps)]
    public bool UseMatpowerRamps { get; init; }

    [Description(UploadFields.ScenarioStart)]
    public string? ScenarioStart { get; init; }

    [Description(UploadFields.LoadMw)]
    public double? LoadMw { get; init; }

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

using System.ComponentModel;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Backcast;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Reports;
using PricingDashboard.Formats.Versions;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal static class BackcastEndpoint
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/backcast", BackcastAsync)
            .WithTags("Price")
            .WithSummary("Recomputes the adders of ERCOT's reports under a version, and stores nothing.")
            .TakesUpload<BackcastRequest>()
            .Produces<BackcastResult>();

    private static async Task<IResult> BackcastAsync(
        HttpRequest request,
        VersionStore versions,
        InputLimits limits,
        CancellationToken cancellation
    )
    {
        var fields = await RequestFields.FromUploadAsync<BackcastRequest>(request);
        var calendar = await versions.CalendarAsync(fields["version"] ?? BuiltInVersions.Default.Id, cancellation);
        var lambda = NumberField.Read("lambda", fields["lambda"]);
        var intervals = IntervalsOf(fields.Files, lambda, limits);
        var rules = calendar
            .During(intervals.Rows[0].Time, intervals.Rows[^1].Time)
            .Change(version => Override(calendar, version, fields["overrides"]));
        var run = new BackcastRun(intervals, rules);
        return Results.Ok(
            new BackcastResult(
                rules.Id,
                [.. intervals.Warnings, .. run.Warnings()],
                AdderErrors.Of(intervals.Column(row => row.Rtorpa), run.Rtorpa),
                AdderErrors.Of(intervals.Column(row => row.Rtoffpa), run.Rtoffpa),
                intervals.Rows.Select(
                    (row, i) =>
                        new BackcastInterval(
                            row.Time,
                            Known(run.Lambda[i]),
                            Known(row.Rtolcap),
                            Known(run.Rtoffcap[i]),
                            Known(run.Rtorpa[i]),
                            Known(run.Rtoffpa[i]),
                            Known(row.Rtorpa),
                            Known(row.Rtoffpa),
                            Known(row.Rtordpa),
                            Known(row.Lambda)
                        )
                )
            )
        );
    }

    private static BackcastIntervals IntervalsOf(IReadOnlyList<InputFile> files, double? lambda, InputLimits limits)
    {
        var report = ReportReader.Read(files, limits);
        try
        {
            return report.ToBackcast(lambda);
        }
        catch (InputException refusal) when (refusal.Problems is [{ Column: null } lack])
        {
            throw new InputException(
                lack with
                {
                    File = files.Count > 1 ? $"{files[0].Name} and {files.Count - 1} more" : files[0].Name,
                }
            );
        }
    }

    // A patch to the ORDC in force must not bring one to the dates that had none.
    private static ParameterVersion Override(RulesCalendar calendar, ParameterVersion version, string? overrides)
    {
        if (calendar.Id != RulesCalendar.InForceId || version.Parameters.Ordc is not null)
        {
            return VersionJson.ApplyOverrides(version, overrides);
        }

        var lent = version.Parameters with { Ordc = BuiltInVersions.Ordc2023.Parameters.Ordc };
        var patched = VersionJson.ApplyOverrides(version with { Parameters = lent }, overrides);
        return patched with { Parameters = patched.Parameters with { Ordc = null } };
    }

    private static double? Known(double value) => double.IsFinite(value) ? value : null;
}

internal sealed record BackcastRequest
{
    [Description(
        "ERCOT's adder reports (NP6-323, NP6-325, NP6-792), with NP6-322 where they lack lambda, or zips of them."
    )]
    public required IFormFileCollection File { get; init; }

    [Description("A version's id, by default ordc-2015, or in-force for the rules of each interval's date.")]
    public string? Version { get; init; }

    [Description("A JSON merge patch on the version; with in-force, on the rules of every date in the files.")]
    public string? Overrides { get; init; }

    [Description("A constant system lambda in $/MWh, for intervals that have none.")]
    public double? Lambda { get; init; }
}

internal sealed record BackcastResult(
    string Version,
    IReadOnlyList<string> Warnings,
    AdderErrors? RtorpaErrors,
    AdderErrors? RtoffpaErrors,
    IEnumerable<BackcastInterval> Intervals
);

internal sealed record BackcastInterval(
    DateTimeOffset Time,
    double? SystemLambda,
    double? Rtolcap,
    double? Rtoffcap,
    double? Rtorpa,
    double? Rtoffpa,
    double? PublishedRtorpa,
    double? PublishedRtoffpa,
    double? PublishedRtordpa,
    double? UnclippedLambda
);

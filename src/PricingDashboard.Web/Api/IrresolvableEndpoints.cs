using System.ComponentModel;
using Microsoft.AspNetCore.Http.HttpResults;
using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal sealed record IrresolvableQuery(
    [property: Description("true takes a constraint that never triggers to have done so when first violated.")]
        string? AssumeTriggered = null,
    [property: Description("$/MWh, for a unit C that has none.")] string? MitigatedCap = null,
    [property: Description("The day on which the constraints are found resolvable, as 2016-08-11.")]
        string? ResolvableOn = null,
    [property: Description("Listed constraints that are interconnection reliability limits, with commas between.")]
        string? Irols = null,
    [property: Description("MW per 0.1 Hz. Without it those limits take the base-case cap.")]
        string? FrequencyBias = null,
    [property: Description("$/MWh, for a unit H that has none.")] string? MitigatedFloor = null,
    [property: Description("first (the default) or last: which of a constraint's caps goes into the case.")]
        string? Tried = null,
    [property: Description("Manual overrides, each as constraint, from, to; with semicolons between.")]
        string? Overridden = null
);

internal sealed record IrresolvableRow(
    string Constraint,
    string? Contingency,
    [property: Description("+1 from-to, -1 to-from.")] int Direction,
    ViolationTotals Violated,
    double CapInRun,
    double GenericCap,
    [property: Description("Null where it met none.")] MetTrigger? Trigger,
    [property: Description("Each cap holds until the next. Empty without a trigger.")] IReadOnlyList<CapPeriod> Periods
);

internal sealed record IrresolvableAnswer(
    [property: Description("False where the run is too short for any constraint to trigger.")] bool CanTrigger,
    [property: Description("Every violated element and direction.")] IEnumerable<IrresolvableRow> Constraints,
    IReadOnlyList<ReliabilityLimit> ReliabilityLimits,
    [property: Description("What could not be worked out, and why.")] IReadOnlyList<string> Notes,
    [property: Description("Those that put the caps in the case, for /derive.")] IReadOnlyList<CaseChange> Changes
);

internal static class IrresolvableEndpoints
{
    private const string Consequence = "Its irresolvable constraints are not known";

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/runs/{id}/irresolvable", FindAsync)
            .WithTags("Runs")
            .WithSummary("The constraints that are irresolvable in a run that is done, and their caps.")
            .OrNotFound()
            .ProducesProblem(StatusCodes.Status409Conflict);
        api.MapPost("/runs/{id}/irresolvable/trial", TryAsync)
            .WithTags("Runs")
            .WithSummary("Stores the run's case with those caps, and prices it.")
            .Takes<IrresolvableQuery>()
            .OrNotFound()
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    private static async Task<IrresolvableAnswer> FindAsync(
        string id,
        [AsParameters] IrresolvableQuery query,
        HttpRequest request,
        RunStore runs,
        CancellationToken cancellation
    )
    {
        var fields = RequestFields.FromQuery<IrresolvableQuery>(request);
        var tried = IrresolvableFields.Tried(fields[nameof(query.Tried)]);
        var study = await StudyAsync(await runs.OpenDoneAsync(id, Consequence, cancellation), fields, cancellation);
        return new(
            study.CanTrigger,
            study.Constraints.Select(each => new IrresolvableRow(
                each.Label.Id,
                each.Label.ContingencyId,
                each.Key.Direction,
                each.Totals,
                each.CapInRun,
                each.GenericCap,
                each.Trigger,
                each.Periods
            )),
            study.ReliabilityLimits,
            study.Notes,
            study.Changes(tried)
        );
    }

    private static async Task<Accepted<CapTrial>> TryAsync(
        string id,
        HttpRequest request,
        CaseStore cases,
        RunStore runs,
        CancellationToken cancellation
    )
    {
        var fields = RequestFields.FromJson<IrresolvableQuery>(request, await RequestBody.ReadAsync(request));
        var tried = IrresolvableFields.Tried(fields["tried"]);
        var reader = await runs.OpenDoneAsync(id, Consequence, cancellation);
        var study = await StudyAsync(reader, fields, cancellation);
        var trial = await CapTrial.StartAsync(cases, runs, reader.Run, study.Changes(tried), cancellation);
        return TypedResults.Accepted($"{request.PathBase}/api/runs/{trial.RunId}", trial);
    }

    private static Task<IrresolvableStudy> StudyAsync(
        RunReader reader,
        RequestFields fields,
        CancellationToken cancellation
    ) =>
        IrresolvableStudy.OfAsync(
            reader.Market,
            () => reader.IntervalsAsync(cancellation),
            IrresolvableFields.Read(name => fields[name])
        );
}

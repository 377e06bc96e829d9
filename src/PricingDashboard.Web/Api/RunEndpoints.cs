using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using PricingDashboard.Formats.Results;
using PricingDashboard.Formats.Versions;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal static class RunEndpoints
{
    private const string Json = "application/json";
    private const int Conflict = StatusCodes.Status409Conflict;

    public static void Map(RouteGroupBuilder routes)
    {
        routes.MapPost("", StartAsync).WithSummary("Queues a run of a stored case.").Takes<RunRequest>();
        routes
            .MapGet("", (string? caseId, RunStore runs, CancellationToken cancellation) =>
                runs.ListAsync(caseId, cancellation)
            )
            .WithSummary("Lists the runs, newest first.");
        routes.MapGet("/{id}", FindAsync).WithSummary("A run's status and progress.").OrNotFound();
        routes
            .MapPost("/{id}/cancel", CancelAsync)
            .WithSummary("Stops a run, keeping what it has priced.")
            .OrNotFound()
            .ProducesProblem(Conflict);
        routes
            .MapPost("/{id}/reprice", PriceAgainAsync)
            .WithSummary("Prices a run again with today's engine, under its own copy of its version.")
            .OrNotFound();
        routes
            .MapGet("/{id}/intervals", ResultAsync)
            .WithSummary("The whole result of a run that is done.")
            .TakesDetail()
            .GivesResult()
            .OrNotFound()
            .ProducesProblem(Conflict);
        routes
            .MapGet("/{id}/intervals/{n:int}", IntervalAsync)
            .WithSummary("One interval, counted from 0.")
            .TakesDetail()
            .GivesInterval()
            .OrNotFound()
            .ProducesProblem(Conflict);
    }

    private static async Task<Accepted<StoredRun>> StartAsync(
        HttpRequest request,
        RunStore runs,
        VersionStore versions,
        CancellationToken cancellation
    )
    {
        var fields = RequestFields.FromJson<RunRequest>(request, await RequestBody.ReadAsync(request));
        var caseId = fields.Required("caseId");
        var version = await versions.GetAsync(PricingRequest.VersionId(fields), cancellation);
        if (fields["overrides"] is { } overrides)
        {
            version = VersionJson.ApplyOverrides(version, overrides) with { Name = $"{version.Name}, with overrides" };
        }

        var id = await runs.StartAsync(caseId, version, PricingRequest.Options(fields), cancellation);
        return TypedResults.Accepted($"{request.PathBase}/api/runs/{id}", await FindAsync(id, runs, cancellation));
    }

    private static async Task<Accepted<StoredRun>> PriceAgainAsync(
        string id,
        HttpRequest request,
        RunStore runs,
        CancellationToken cancellation
    )
    {
        var again = await runs.PriceAgainAsync(await runs.GetAsync(id, cancellation), cancellation);
        return TypedResults.Accepted(
            $"{request.PathBase}/api/runs/{again}",
            await FindAsync(again, runs, cancellation)
        );
    }

    private static Task<StoredRun> FindAsync(string id, RunStore runs, CancellationToken cancellation) =>
        runs.GetAsync(id, cancellation);

    private static async Task<StoredRun> CancelAsync(string id, RunStore runs, CancellationToken cancellation)
    {
        await runs.CancelAsync(id);
        var run = await FindAsync(id, runs, cancellation);
        return run.Status == RunStatus.Cancelled ? run : throw new RunStatusException(run, "It is too late to cancel");
    }

    private static async Task<IResult> ResultAsync(
        string id,
        HttpRequest request,
        RunStore runs,
        CaseStore cases,
        CancellationToken cancellation
    )
    {
        var reader = await runs.OpenDoneAsync(id, "There is no whole result", cancellation);
        var detail = Detail(request);
        var warnings = (await cases.OfRunAsync(reader.Run, cancellation)).Warnings;
        return Results.Stream(
            output =>
                ResultJson.WriteAsync(
                    output,
                    reader.Results(cancellation),
                    warnings.Concat(reader.Warnings),
                    detail,
                    cancellation
                ),
            Json
        );
    }

    private static async Task<IResult> IntervalAsync(
        string id,
        int n,
        HttpRequest request,
        RunStore runs,
        CancellationToken cancellation
    )
    {
        var reader = await runs.OpenThroughAsync(id, n, cancellation);
        var writer = new IntervalJson(reader.Market, Detail(request));
        var interval = await reader.IntervalAsync(n, cancellation);
        return Results.Stream(
            output =>
            {
                var json = new Utf8JsonWriter(output);
                writer.Write(json, interval);
                return json.FlushAsync(cancellation);
            },
            Json
        );
    }

    private static ResultDetail Detail(HttpRequest request) =>
        RequestFields.FromQuery<ResultQuery>(request).Choice<ResultDetail>("detail");
}

using System.ComponentModel;
using Microsoft.AspNetCore.Http.HttpResults;
using PricingDashboard.Engine.Analysis.Comparison;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Api;

internal abstract record StudyFields : PricingRequest
{
    public required string CaseId { get; init; }

    [Description("$/MMBtu, for the peaker net margin. By default 3.")]
    public double? GasPrice { get; init; }
}

internal sealed record AttributionRequest : StudyFields
{
    [Description("The id of the version whose difference from 'version' is split.")]
    public required string Against { get; init; }
}

internal sealed record SweepRequest : StudyFields
{
    [Description("A numeric parameter's key, such as ordc.voll.")]
    public required string Parameter { get; init; }

    public required double From { get; init; }
    public required double To { get; init; }

    [Description("From 2 to 101, with both ends. By default 9.")]
    public int? Steps { get; init; }
}

internal sealed record AttributedFigure(
    string Figure,
    string Unit,
    double From,
    double To,
    IReadOnlyList<AttributedPart> Parts
);

internal sealed record SweptPoint(double Value, Dictionary<string, double?> Figures);

internal sealed record StudyAnswer(
    string Id,
    RunStatus Status,
    [property: Description("From 0 to 1.")] double Progress,
    int Dispatches,
    string? Error
)
{
    [Description("Of an attribution that is done.")]
    public IEnumerable<AttributedFigure>? Attribution { get; init; }

    [Description("Of a sweep that is done.")]
    public IEnumerable<SweptPoint>? Points { get; init; }
}

internal static class StudyEndpoints
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapPost("/attribution", AttributeAsync)
            .WithSummary("Splits the difference between two versions over what changed.")
            .Takes<AttributionRequest>();
        routes
            .MapPost("/sweep", SweepAsync)
            .WithSummary("Prices a case over a range of one parameter.")
            .Takes<SweepRequest>();
        routes.MapGet("/{id}", Find).WithSummary("A study's progress and, once it is done, its figures.").OrNotFound();
        routes.MapPost("/{id}/cancel", Cancel).WithSummary("Stops a study that has not finished.").OrNotFound();
    }

    internal static Dictionary<string, double?> Figures(Headlines totals) =>
        HeadlineFigure.All.ToDictionary(
            figure => figure.Key,
            figure => double.IsFinite(figure.Of(totals)) ? figure.Of(totals) : (double?)null
        );

    private static async Task<Accepted<StudyAnswer>> AttributeAsync(
        HttpRequest request,
        StudyStore studies,
        VersionStore versions
    )
    {
        var fields = RequestFields.FromJson<AttributionRequest>(request, await RequestBody.ReadAsync(request));
        var from = await versions.GetAsync(PricingRequest.VersionId(fields));
        var to = await versions.GetAsync(fields.Required("against"));
        var design = new Attribution(from.Parameters, to.Parameters);
        return await StartAsync(
            request,
            studies,
            new(
                fields.Required("caseId"),
                PricingRequest.Options(fields),
                design,
                GasPrice.OrDefault(fields["gasPrice"])
            )
        );
    }

    private static async Task<Accepted<StudyAnswer>> SweepAsync(
        HttpRequest request,
        StudyStore studies,
        VersionStore versions
    )
    {
        var fields = RequestFields.FromJson<SweepRequest>(request, await RequestBody.ReadAsync(request));
        var sweep = new SweepFields
        {
            Case = fields.Required("caseId"),
            Parameter = fields.Required("parameter"),
            From = fields.Required("from"),
            To = fields.Required("to"),
            Steps = fields["steps"],
            Gas = fields["gasPrice"],
        };
        var version = await versions.GetAsync(PricingRequest.VersionId(fields));
        return await StartAsync(request, studies, sweep.Request(version.Parameters, PricingRequest.Options(fields)));
    }

    private static async Task<Accepted<StudyAnswer>> StartAsync(
        HttpRequest request,
        StudyStore studies,
        StudyRequest asked
    ) =>
        TypedResults.Accepted(
            $"{request.PathBase}/api/studies/{asked.Id}",
            Answer(await studies.FindOrStartAsync(asked))
        );

    private static StudyAnswer Find(string id, StudyStore studies) =>
        Answer(studies.Find(id) ?? throw ApiProblems.NotFound("study", id));

    private static StudyAnswer Cancel(string id, StudyStore studies)
    {
        studies.Cancel(id);
        return Find(id, studies);
    }

    private static StudyAnswer Answer(Study study)
    {
        var done = study.Status == RunStatus.Done ? study.Request.Design : null;
        var results = study.Results;
        return new(study.Request.Id, study.Status, study.Progress, study.Request.Design.DispatchCount, study.Error)
        {
            Points = (done as ParameterSweep)?.Values.Zip(results, (value, totals) =>
                new SweptPoint(value, Figures(totals))
            ),
            Attribution = done is not Attribution design
                ? null
                : (
                    from figure in HeadlineFigure.All
                    let values = results.Select(figure.Of).ToList()
                    where values.All(double.IsFinite)
                    select new AttributedFigure(figure.Key, figure.Unit, values[0], values[^1], design.Split(values))
                ),
        };
    }
}

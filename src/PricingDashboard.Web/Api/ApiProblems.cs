using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.HttpResults;
using PricingDashboard.Engine;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Web.Api;

/// <summary>Turns every failure under /api into problem+json.</summary>
internal sealed class ApiProblems(RequestDelegate next, ILogger<ApiProblems> logger)
{
    public static NotFoundException NotFound(string kind, string id) => new(kind, id);

    public async Task InvokeAsync(HttpContext context)
    {
        context.Features.Get<IStatusCodePagesFeature>()?.Enabled = false;
        var request = context.Request;
        var response = context.Response;
        try
        {
            await next(context);
            if (response is { HasStarted: false, StatusCode: >= 400, ContentType: null })
            {
                var detail =
                    $"The API has no {request.Method} {request.Path} that takes this request. "
                    + "/openapi/v1.json describes the routes.";
                await TypedResults.Problem(detail, statusCode: response.StatusCode).ExecuteAsync(context);
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The caller has gone.
        }
        catch (Exception failure) when (response.HasStarted)
        {
            // Breaking the connection keeps half a result from passing for a whole one.
            logger.LogError(failure, "{Path} failed after its answer had begun.", request.Path);
            context.Abort();
        }
        catch (Exception failure)
        {
            response.Clear();
            await Describe(failure).ExecuteAsync(context);
        }
    }

    private ProblemHttpResult Describe(Exception failure)
    {
        switch (failure)
        {
            case StorageFullException:
                logger.LogError("A request was refused because the disk is full.");
                return TypedResults.Problem(
                    failure.Message,
                    statusCode: StatusCodes.Status507InsufficientStorage,
                    title: "There is no room."
                );
            case AccessDeniedException:
                return TypedResults.Problem(failure.Message, statusCode: StatusCodes.Status403Forbidden);
            case InputException input:
                var status = input.TooLarge
                    ? StatusCodes.Status413PayloadTooLarge
                    : StatusCodes.Status422UnprocessableEntity;
                return TypedResults.Problem(
                    input.Message,
                    statusCode: status,
                    title: "The input was refused.",
                    extensions: new Dictionary<string, object?> { ["errors"] = input.Problems }
                );
            case PricingException:
                return TypedResults.Problem(
                    failure.Message,
                    statusCode: StatusCodes.Status422UnprocessableEntity,
                    title: "An interval could not be priced."
                );
            case NotFoundException:
                return TypedResults.Problem(failure.Message, statusCode: StatusCodes.Status404NotFound);
            case RunStatusException:
                return TypedResults.Problem(failure.Message, statusCode: StatusCodes.Status409Conflict);
            case BadHttpRequestException bad:
                return TypedResults.Problem(bad.Message, statusCode: bad.StatusCode);
            default:
                logger.LogError(failure, "An API request failed.");
                return TypedResults.Problem(
                    "The server met an internal error. Its log has the details.",
                    statusCode: StatusCodes.Status500InternalServerError
                );
        }
    }
}

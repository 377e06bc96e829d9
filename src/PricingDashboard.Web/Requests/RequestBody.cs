using Microsoft.AspNetCore.Http.Features;
using PricingDashboard.Engine;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Web;

/// <summary>Reads bodies within their size limits.</summary>
internal static class RequestBody
{
    public const long MaxTextBytes = 1L << 20;

    public static async Task<IFormCollection> ReadFormAsync(HttpRequest request)
    {
        if (request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
        {
            throw new BadHttpRequestException(
                "Send the files as multipart/form-data, with one or more parts named 'file'."
            );
        }

        var limits = request.HttpContext.RequestServices.GetRequiredService<InputLimits>();
        Limit(request, limits.UploadBytes, " The server's setting is Limits:UploadBytes.");
        try
        {
            var form = new FormOptions
            {
                MultipartBodyLengthLimit = limits.UploadBytes,
                ValueCountLimit = Math.Max(1024, limits.ZipEntries),
            };
            return await request.ReadFormAsync(form, request.HttpContext.RequestAborted);
        }
        catch (Exception failure)
            when (failure is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new BadHttpRequestException($"The multipart body could not be read: {failure.Message}", failure);
        }
    }

    public static async Task<InputFile> ReadAsync(IFormFile part, CancellationToken cancellation)
    {
        var bytes = new byte[part.Length];
        await using var content = part.OpenReadStream();
        await content.ReadExactlyAsync(bytes, cancellation);

        // Some clients send a whole path, with either kind of slash.
        return new InputFile(part.FileName[(part.FileName.AsSpan().LastIndexOfAny('/', '\\') + 1)..], bytes);
    }

    /// <summary>A small body, whatever its content type: curl -d calls JSON a form.</summary>
    public static async Task<InputFile> ReadAsync(HttpRequest request)
    {
        Limit(request, MaxTextBytes);
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        return new InputFile("request body", body.ToArray());
    }

    private static void Limit(HttpRequest request, long bytes, string advice = "")
    {
        if (request.ContentLength > bytes)
        {
            throw new InputException($"The request is larger than the limit of {bytes / 1048576.0:0.###} MB.{advice}")
            {
                TooLarge = true,
            };
        }

        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = bytes;
        }
    }
}

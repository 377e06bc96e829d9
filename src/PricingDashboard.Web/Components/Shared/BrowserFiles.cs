using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using PricingDashboard.Engine;

namespace PricingDashboard.Web.Components.Shared;

public static class BrowserFiles
{
    /// <summary>A picked file's bytes, streamed over the circuit.</summary>
    /// <exception cref="InputException">It is too large, or the browser cannot read it.</exception>
    public static async Task<Formats.InputFile> ReadAsync(
        this IBrowserFile file,
        long mostBytes,
        Action<int>? received = null
    )
    {
        if (file.Size > mostBytes)
        {
            throw new InputException(
                new InputProblem($"It is {Size(file.Size)}, and there is room for {Size(mostBytes)}.")
                {
                    File = file.Name,
                }
            );
        }

        try
        {
            const int Piece = 1 << 20;
            var bytes = new byte[file.Size];
            if (bytes.Length > 0)
            {
                await using var stream = file.OpenReadStream(mostBytes);
                for (var done = 0; done < bytes.Length; done += Piece)
                {
                    var piece = bytes.AsMemory(done, Math.Min(Piece, bytes.Length - done));
                    await stream.ReadExactlyAsync(piece);
                    received?.Invoke(piece.Length);
                }
            }

            return new(file.Name, bytes);
        }
        catch (Exception error)
            when (error is IOException or JSException or TimeoutException or InvalidOperationException)
        {
            throw new InputException(
                new InputProblem("The browser could not send it. If it is open or has just changed, choose it again.")
                {
                    File = file.Name,
                }
            );
        }
    }

    public static string Size(long bytes) =>
        bytes < 1 << 20
            ? $"{Format.Count(Math.Ceiling(bytes / 1024.0))} KB"
            : $"{Format.Number(Math.Round(bytes / 1048576.0, 1))} MB";
}

using System.Text.Json;
using Microsoft.AspNetCore.Components.Forms;
using PricingDashboard.Engine;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>
/// The files chosen in a <see cref="FilePicker"/>, over any number of drops. A list of a few hundred names is more than
/// one message to the server may hold, so files.js joins them into one bundle: a line of JSON with each name and size,
/// then their bytes.
/// </summary>
internal sealed class ChosenFiles(InputLimits limits)
{
    private const string BundleType = "application/x-file-bundle";

    private readonly OrderedDictionary<string, Formats.InputFile> files = [];

    public IReadOnlyList<Formats.InputFile> All => files.Values;

    public void Remove(Formats.InputFile file) => files.Remove(file.Name);

    public void Clear() => files.Clear();

    /// <summary>A file chosen again replaces the earlier one. Nothing changes if this throws.</summary>
    /// <param name="picked">What the browser offers.</param>
    /// <param name="progress">Is told the share that has arrived.</param>
    /// <exception cref="InputException">They are too many or too large, or the browser cannot read one.</exception>
    public async Task AddAsync(InputFileChangeEventArgs picked, Action<double>? progress = null)
    {
        var offered = picked.GetMultipleFiles(picked.FileCount);
        var total = offered.Sum(file => (double)file.Size);
        var arrived = 0.0;
        var received = new List<Formats.InputFile>();
        foreach (var file in offered)
        {
            var room = limits.UploadBytes - (long)arrived;
            var whole = await file.ReadAsync(room, bytes =>
            {
                arrived += bytes;
                progress?.Invoke(arrived / total);
            });
            received.AddRange(file.ContentType == BundleType ? Unbundle(whole.Bytes) : [whole]);
        }

        var merged = new OrderedDictionary<string, Formats.InputFile>(files);
        var byLastPart = files.Keys.ToLookup(name => name.Split('/')[^1]);
        foreach (var file in received)
        {
            // A mended file that is dropped alone comes without its folder.
            var name =
                !merged.ContainsKey(file.Name) && byLastPart[file.Name].ToList() is [var only] ? only : file.Name;
            merged[name] = file with { Name = name };
        }

        if (merged.Count > limits.ZipEntries || merged.Values.Sum(file => (long)file.Bytes.Length) > limits.UploadBytes)
        {
            throw new InputException(
                $"An upload has room for {limits.ZipEntries:N0} files, "
                    + $"and for {BrowserFiles.Size(limits.UploadBytes)} in all."
            );
        }

        foreach (var (name, file) in merged)
        {
            files[name] = file;
        }
    }

    private static List<Formats.InputFile> Unbundle(byte[] bundle)
    {
        try
        {
            var start = Array.IndexOf(bundle, (byte)'\n') + 1;
            var listed = JsonSerializer.Deserialize<List<Entry>>(bundle.AsSpan(0, start), JsonSerializerOptions.Web)
                ?? [];
            return listed.ConvertAll(entry => new Formats.InputFile(
                entry.Name ?? "",
                bundle[start..(start += entry.Size)]
            ));
        }
        catch (Exception error) when (error is JsonException or ArgumentOutOfRangeException)
        {
            throw new InputException("The files did not arrive whole. Choose them again.");
        }
    }

    private sealed record Entry(string? Name, int Size);
}

using System.IO.Compression;

namespace PricingDashboard.Formats.Input;

/// <summary>Replaces zips, and zips in zips, by their files. All in memory: an entry's name is only a label.</summary>
internal sealed class ZipExpander(InputLimits limits, Problems problems)
{
    private long unpackedBytes;
    private int entryCount;

    public static bool IsZip(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    /// <summary>A workbook is a zip too, but comes back whole.</summary>
    public List<InputFile> Expand(IEnumerable<InputFile> files)
    {
        var found = new List<InputFile>();
        foreach (var file in files)
        {
            Expand(file, 1, found);
        }

        return found;
    }

    private static bool IsClutter(string name) => name.Contains("__MACOSX", StringComparison.Ordinal)
        || Names.LastPart(name) is "" or "Thumbs.db" or "desktop.ini" or ['.', ..] or ['~', '$', ..];

    private void Expand(InputFile file, int depth, List<InputFile> found)
    {
        if (!IsZip(file))
        {
            found.Add(file);
            return;
        }

        var place = new Origin(file.Name).At();
        try
        {
            using var zip = new ZipArchive(new MemoryStream(file.Bytes, writable: false));
            if (zip.GetEntry("[Content_Types].xml") is not null)
            {
                found.Add(file);
                return;
            }

            if (depth > limits.ZipDepth)
            {
                throw place.TooLarge($"Zips are nested more than {limits.ZipDepth} deep.");
            }

            if ((entryCount += zip.Entries.Count) > limits.ZipEntries)
            {
                throw place.TooLarge($"The zips hold more than {limits.ZipEntries:N0} files.");
            }

            foreach (var entry in zip.Entries.Where(entry => !IsClutter(entry.FullName)))
            {
                Expand(new($"{file.Name}/{entry.FullName}", Unpack(entry, place)), depth + 1, found);
            }
        }
        catch (Exception e) when (e is InvalidDataException or IOException or NotSupportedException)
        {
            problems.Error(place, "The zip is damaged, has a password or uses an unusual compression. Zip the files again, or upload them as they are.");
        }
    }

    private byte[] Unpack(ZipArchiveEntry entry, Place place)
    {
        if (entry.Length < 0 || entry.Length > Math.Min(Array.MaxLength, limits.UnpackedBytes - unpackedBytes))
        {
            throw place.TooLarge($"The zips unpack to more than {limits.UnpackedBytes:N0} bytes.");
        }

        if (entry.IsEncrypted)
        {
            throw new NotSupportedException();
        }

        unpackedBytes += entry.Length;
        var bytes = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(bytes);
        return bytes;
    }
}

using System.IO.Compression;
using System.IO.Hashing;

namespace PricingDashboard.Formats.Input;

/// <summary>
/// Replaces zips, and zips in zips, by their files, one at a time. All in memory: an entry's name is only a label.
/// </summary>
internal sealed class ZipExpander(InputLimits limits, Problems problems)
{
    private long unpackedBytes;
    private int entryCount;

    public static bool IsZip(InputFile file) =>
        file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    /// <summary>A workbook is a zip too, but comes back whole.</summary>
    public IEnumerable<InputFile> Expand(IEnumerable<InputFile> files) =>
        files.Where(file => !IsClutter(file.Name)).SelectMany(file => Expand(file, 1));

    private static bool IsClutter(string name) =>
        name.Contains("__MACOSX", StringComparison.Ordinal)
        || name.Contains("/.git/", StringComparison.Ordinal)
        || name is [.., '/' or '\\']
        || Names.LastPart(name) is "Thumbs.db" or "desktop.ini" or ['.', ..] or ['~', '$', ..];

    private static ZipArchive Open(InputFile file)
    {
        var zip = new ZipArchive(new MemoryStream(file.Bytes, writable: false));

        // The directory is read on first use, which must fall where damage is caught.
        _ = zip.Entries;
        return zip;
    }

    private IEnumerable<InputFile> Expand(InputFile file, int depth) =>
        IsZip(file) && ForeignFiles.Advice(file.Name) is null ? Entries(file, depth) : [file];

    private IEnumerable<InputFile> Entries(InputFile file, int depth)
    {
        var place = new Origin(file.Name).At();

        // Opening a zip lists all its entries in memory, so their marks are counted first.
        CheckEntries(file.Bytes.AsSpan().Count("PK\u0001\u0002"u8), place);
        using var zip = UnlessDamaged(place, () => Open(file));
        if (zip is null)
        {
            yield break;
        }

        CheckEntries(entryCount += zip.Entries.Count, place);
        if (zip.GetEntry("[Content_Types].xml") is not null)
        {
            foreach (var part in zip.Entries)
            {
                Count(part, place);
                if (UnlessDamaged(place, () => Verified(part)) is null)
                {
                    yield break;
                }
            }

            yield return file;
            yield break;
        }

        if (depth > limits.ZipDepth)
        {
            throw place.TooLarge($"Zips are nested more than {limits.ZipDepth} deep.", nameof(limits.ZipDepth));
        }

        foreach (var entry in zip.Entries.Where(entry => !IsClutter(entry.FullName)))
        {
            if (UnlessDamaged(place, () => Unpack(entry, place)) is not { } bytes)
            {
                yield break;
            }

            foreach (var inner in Expand(new($"{file.Name}/{entry.FullName}", bytes), depth + 1))
            {
                yield return inner;
            }
        }
    }

    private T? UnlessDamaged<T>(Place place, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is InvalidDataException or IOException or NotSupportedException)
        {
            problems.Error(
                place,
                "The zip is damaged, has a password or uses an unusual compression. "
                    + "Zip the files again, or upload them as they are."
            );
            return null;
        }
    }

    private void CheckEntries(int count, Place place)
    {
        if (count > limits.ZipEntries)
        {
            throw place.TooLarge($"The zips hold more than {limits.ZipEntries:N0} files.", nameof(limits.ZipEntries));
        }
    }

    private void Count(ZipArchiveEntry entry, Place place)
    {
        if (entry.Length < 0 || entry.Length > Math.Min(Array.MaxLength, limits.UnpackedBytes - unpackedBytes))
        {
            throw place.TooLarge(
                $"The zips unpack to more than {limits.UnpackedBytes:N0} bytes.",
                nameof(limits.UnpackedBytes)
            );
        }

        unpackedBytes += entry.Length;
    }

    private byte[] Unpack(ZipArchiveEntry entry, Place place)
    {
        Count(entry, place);
        if (entry.IsEncrypted)
        {
            throw new NotSupportedException();
        }

        var bytes = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(bytes);
        return Intact(entry, Crc32.HashToUInt32(bytes), bytes);
    }

    private static ZipArchiveEntry Verified(ZipArchiveEntry part)
    {
        using var stream = part.Open();
        var checksum = new Crc32();
        checksum.Append(stream);
        return Intact(part, checksum.GetCurrentHashAsUInt32(), part);
    }

    // ZipArchive does not check this itself, and one changed digit would change prices.
    private static T Intact<T>(ZipArchiveEntry entry, uint checksum, T content) =>
        checksum == entry.Crc32 ? content : throw new InvalidDataException();
}

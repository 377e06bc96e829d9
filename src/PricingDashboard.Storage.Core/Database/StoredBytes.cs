using System.IO.Compression;

namespace PricingDashboard.Storage.Database;

/// <summary>
/// Uploads are kept Brotli-compressed: the database copies a value several times on its way in, and a day's disclosure
/// is 200 MB of text.
/// </summary>
internal static class StoredBytes
{
    public static byte[] Pack(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var brotli = new BrotliStream(packed, CompressionLevel.Fastest))
        {
            brotli.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Unpack(byte[] packed)
    {
        using var brotli = new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        brotli.CopyTo(bytes);
        return bytes.ToArray();
    }
}

using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PricingDashboard.Storage.Database;

/// <summary>
/// How records are kept in the database: JSON text, or Brotli-compressed JSON for large ones. Doubles come back bit for
/// bit.
/// </summary>
internal static class StoredJson
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options) ?? throw Empty<T>();

    public static byte[] Pack<T>(T value)
    {
        using var packed = new MemoryStream();
        using (var brotli = new BrotliStream(packed, CompressionLevel.Fastest))
        {
            JsonSerializer.Serialize(brotli, value, Options);
        }

        return packed.ToArray();
    }

    public static T Unpack<T>(byte[] packed)
    {
        using var brotli = new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<T>(brotli, Options) ?? throw Empty<T>();
    }

    private static InvalidDataException Empty<T>() => new($"A stored {typeof(T).Name} is empty.");
}

using System.Security.Cryptography;
using System.Text;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

internal static class Fingerprint
{
    /// <summary>Equal for inputs with equal JSON.</summary>
    public static string Of<T>(T inputs) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(StoredJson.Write(inputs))));
}

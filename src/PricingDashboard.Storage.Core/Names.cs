using System.Security.Cryptography;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage;

internal static class Names
{
    private const int MaxLength = 200;

    public static string NewId() => RandomNumberGenerator.GetHexString(12, lowercase: true);

    public static string Checked(string? name) =>
        name?.Trim() switch
        {
            null or "" => throw new InputException(new InputProblem("a name is needed.") { Column = "name" }),
            { Length: > MaxLength } => throw new InputException(
                new InputProblem($"a name has at most {MaxLength} characters.") { Column = "name" }
            ),
            var trimmed => trimmed,
        };
}

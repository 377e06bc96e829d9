using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// A hash of inputs that leaves out every member at its default, so that a new member with a default changes none.
/// </summary>
public static class Fingerprint
{
    private static readonly JsonSerializerOptions WithoutDefaults = new(StoredJson.Options)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutDefaults } },
    };

    public static string Of<T>(T inputs) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(inputs, WithoutDefaults)));

    private static void LeaveOutDefaults(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object)
        {
            return;
        }

        var blank = type.CreateObject?.Invoke();
        foreach (var member in type.Properties)
        {
            // By name, so that the order of declaration does not matter either.
            member.Order = type.Properties.Count(other => string.CompareOrdinal(other.Name, member.Name) < 0);
            if (member.AssociatedParameter is { HasDefaultValue: true } optional)
            {
                member.ShouldSerialize = (_, value) => !Equals(value, optional.DefaultValue);
            }
            else if (member is { Set: null, AssociatedParameter: null })
            {
                // It is worked out from the others.
                member.ShouldSerialize = (_, _) => false;
            }
            else if (!member.IsRequired && member.AssociatedParameter is null)
            {
                var usual = member.Get!(blank ??= Blank(type));
                member.ShouldSerialize = (_, value) => !AreEqual(value, usual);
            }
        }
    }

    // Of a positional record. Its other members take their defaults whatever its constructor is given.
    private static object Blank(JsonTypeInfo type)
    {
        var constructor = (System.Reflection.ConstructorInfo)type.ConstructorAttributeProvider!;
        return constructor.Invoke(new object?[constructor.GetParameters().Length]);
    }

    // A record compares its lists by reference.
    private static bool AreEqual(object? value, object? usual) =>
        Equals(value, usual) || (value is not (null or ValueType) && usual is not null && Of(value) == Of(usual));
}

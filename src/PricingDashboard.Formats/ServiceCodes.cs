using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats.Input;
using PricingDashboard.Formats.Tables;

namespace PricingDashboard.Formats;

/// <summary>How files spell the ancillary services.</summary>
public static class ServiceCodes
{
    internal const string Listed = "reg_up, reg_down, rrs, ecrs or non_spin";

    // In the enum's order; ours first, then ERCOT's.
    private static readonly string[][] Spellings =
    [
        ["reg_up", "regulation_up"],
        ["reg_down", "regdn", "regulation_down"],
        ["rrs", "responsive_reserve", "rrspfr", "rrsffr", "rrsufr"],
        ["ecrs", "ecrss", "ecrsm"],
        ["non_spin", "nspin", "nsrs", "onns", "offns"],
    ];

    private static readonly Dictionary<string, AncillaryService> BySpelling = Enum.GetValues<AncillaryService>()
        .SelectMany(service => Spellings[(int)service].Select(spelling => (Names.Plain(spelling), service)))
        .ToDictionary();

    public static string Code(this AncillaryService service) => Spellings[(int)service][0];

    /// <summary>Null once reported.</summary>
    internal static AncillaryService? Service(this Field cell)
    {
        if (cell.Required().Text() is not { } text)
        {
            return null;
        }

        if (BySpelling.TryGetValue(Names.Plain(text), out var service))
        {
            return service;
        }

        cell.Refuse($"is not a service: expected one of {string.Join(", ", Spellings.Select(names => names[0]))}");
        return null;
    }
}

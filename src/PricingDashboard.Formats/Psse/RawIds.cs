namespace PricingDashboard.Formats.Psse;

/// <summary>
/// Ids made of PSS/E's own keys, so that they outlast any reordering of the file. The letter keeps spreadsheets from
/// reading a date.
/// </summary>
internal static class RawIds
{
    public const char Line = 'L',
        Switch = 'S',
        Transformer = 'T';

    public static string Unit(string bus, string machine) => $"G{bus}_{machine}";

    public static string Branch(char kind, IEnumerable<string> buses, string circuit) =>
        $"{kind}{string.Join('_', buses)}_{circuit}";

    public static string Winding(string transformer, int number) => $"{transformer}_W{number}";

    public static string TransformerOf(string winding) => winding[..winding.LastIndexOf('_')];

    public static string Star(string transformer) => $"{transformer}_STAR";
}

using System.Globalization;

namespace PricingDashboard.Samples.Texas;

/// <summary>A real town's name and position, with an invented highest voltage and peak load.</summary>
internal sealed record Town(string Name, string Area, double Latitude, double Longitude, int Kv, double LoadMw)
{
    public string Code => Name.ToUpperInvariant().Replace(' ', '_');

    public bool IsWestern => Area is "WEST" or "FAR_WEST" or "PANHANDLE";

    public string Region =>
        Area switch
        {
            "COAST" => "HOUSTON",
            "SOUTH" or "SOUTH_CENTRAL" or "VALLEY" => "SOUTH",
            _ => IsWestern ? "WEST" : "NORTH",
        };

    /// <summary>On a flat map, which is close enough within Texas.</summary>
    public double MilesTo(Town other) =>
        double.Hypot(69 * (Latitude - other.Latitude), 59 * (Longitude - other.Longitude));
}

/// <summary>The tables in Texas/Data.</summary>
internal static class Data
{
    public static IReadOnlyList<Town> Towns { get; } =
    [
        .. Rows("towns")
            .Select(row => new Town(
                row[0],
                row[1],
                Number(row[2]),
                Number(row[3]),
                (int)Number(row[4]),
                Number(row[5])
            )),
    ];

    public static IEnumerable<(Town From, Town To, int Circuits)> Corridors =>
        Rows("corridors").Select(row => (Town(row[0]), Town(row[1]), (int)Number(row[2])));

    public static IEnumerable<(Town Town, Technology Technology, int Units, double UnitMw)> Plants =>
        Rows("plants")
            .Select(row => (Town(row[0]), Enum.Parse<Technology>(row[1]), (int)Number(row[2]), Number(row[3])));

    public static Town Town(string name) => Towns.Single(town => town.Name == name);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<string[]> Rows(string table)
    {
        using var reader = new StreamReader(typeof(Data).Assembly.GetManifestResourceStream(table)!);
        return reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .Select(line => line.Split(','));
    }
}

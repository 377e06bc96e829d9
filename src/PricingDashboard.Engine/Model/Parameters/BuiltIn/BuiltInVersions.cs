namespace PricingDashboard.Engine.Parameters;

/// <summary>
/// The read-only versions. Each is an earlier one with what changed. Every value is cited by its own key, so a new
/// parameter has no source, and fails the tests, until it is given one.
/// </summary>
public static class BuiltInVersions
{
    public static ParameterVersion PlainDc => PlainVersions.PlainDc;
    public static ParameterVersion Zonal2005 => PlainVersions.Zonal2005;
    public static ParameterVersion MaxSpProposal => NodalVersions.MaxSpProposal;
    public static ParameterVersion NodalOpening => NodalVersions.NodalOpening;
    public static ParameterVersion Nodal2010 => NodalVersions.Nodal2010;
    public static ParameterVersion Nodal2012 => NodalVersions.Nodal2012;
    public static ParameterVersion Nodal2013 => NodalVersions.Nodal2013;
    public static ParameterVersion Ordc2014 => OrdcVersions.Ordc2014;
    public static ParameterVersion Ordc2015 => OrdcVersions.Ordc2015;
    public static ParameterVersion Ordc2019 => OrdcVersions.Ordc2019;
    public static ParameterVersion Ordc2020 => OrdcVersions.Ordc2020;
    public static ParameterVersion Ordc2021 => OrdcVersions.Ordc2021;
    public static ParameterVersion Ordc2022 => OrdcVersions.Ordc2022;
    public static ParameterVersion Ordc2023 => OrdcVersions.Ordc2023;
    public static ParameterVersion Rtc2025 => CoOptimizedVersions.Rtc2025;

    public static IReadOnlyList<ParameterVersion> All { get; } =
    [
        PlainDc,
        Zonal2005,
        MaxSpProposal,
        NodalOpening,
        Nodal2010,
        Nodal2012,
        Nodal2013,
        Ordc2014,
        Ordc2015,
        Ordc2019,
        Ordc2020,
        Ordc2021,
        Ordc2022,
        Ordc2023,
        Rtc2025,
    ];

    public static ParameterVersion Default => Ordc2015;

    public static ParameterVersion? Find(string? id) => All.FirstOrDefault(version => version.Id == id);
}

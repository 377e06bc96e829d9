using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats;

public sealed record CaseReadOptions
{
    /// <summary>
    /// Takes MATPOWER's PG as each unit's output, and RAMP_AGC (else RAMP_10, else RAMP_30) as its ramp rate.
    /// </summary>
    public bool UseMatpowerRamps { get; init; }

    /// <summary>
    /// When label 1 of a change table of hourly loads starts. The default is that of the Texas A&amp;M scenarios.
    /// </summary>
    public DateTimeOffset ScenarioStart { get; init; } = new(2016, 1, 1, 0, 0, 0, TimeSpan.FromHours(-6));

    /// <summary>
    /// The load in every SCED run of a disclosure, in place of the sum of its base points. A file of curves alone needs
    /// one.
    /// </summary>
    public double? LoadMw { get; init; }

    /// <summary>Takes a network without any offers, for storing until they are written.</summary>
    public bool AllowsNetworkAlone { get; init; }

    public InputLimits Limits { get; init; } = new();
}

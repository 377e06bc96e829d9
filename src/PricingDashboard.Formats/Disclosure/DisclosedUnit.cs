using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Formats.Input;

namespace PricingDashboard.Formats.Disclosure;

/// <summary>A resource with its rows, by the UTC ticks of their SCED run.</summary>
internal sealed record DisclosedUnit(string Name, string Kind, string? Qse, Place Place)
{
    public Dictionary<long, (DisclosedState State, Place Place)> Rows { get; } = [];
}

/// <summary>A unit in one SCED run.</summary>
/// <param name="Values">
/// In the order of <see cref="Fields"/>; null where the file does not say. Only a store has the last three.
/// </param>
/// <param name="Curve">From a <see cref="CurvePool"/>; without points where the unit has none.</param>
/// <param name="BasePointMw">Null in a file of curves alone.</param>
internal sealed record DisclosedState(double?[] Values, OfferCurve Curve, double? BasePointMw)
{
    public static TelemetryField[] Fields { get; } =
    [
        TelemetryField.Status,
        TelemetryField.LslMw,
        TelemetryField.HslMw,
        TelemetryField.LdlMw,
        TelemetryField.HdlMw,
        TelemetryField.OutputMw,
        TelemetryField.RampUpMwMin,
        TelemetryField.RampDownMwMin,
        .. DisclosureTable.Services.Select(service => service.Field),
        TelemetryField.StateOfChargeMwh,
        TelemetryField.MinStateOfChargeMwh,
        TelemetryField.MaxStateOfChargeMwh,
    ];

    public bool IsOnLine => ((ResourceStatus)this[TelemetryField.Status]!).IsOnLine();

    public double? MarginalPrice =>
        (BasePointMw, this[TelemetryField.LdlMw], this[TelemetryField.HdlMw]) is (double mw, double ldl, double hdl)
        && Curve.Points.Count > 0
            ? ImpliedLambda.MarginalPrice(Curve, mw, ldl, hdl)
            : null;

    public double? this[TelemetryField field] => Values[Array.IndexOf(Fields, field)];

    /// <summary>
    /// The unit in a run that does not list it: off line, with no output or services. Its limits and curve stay.
    /// </summary>
    public DisclosedState Absent() =>
        new(
            [
                .. Fields
                    .Take(Values.Length)
                    .Select(
                        (field, i) =>
                            field switch
                            {
                                TelemetryField.Status => (double)ResourceStatus.Off,
                                TelemetryField.OutputMw => Values[i] is null ? null : 0,
                                _ => DisclosureTable.Services.Any(service => service.Field == field) ? 0 : Values[i],
                            }
                    ),
            ],
            Curve,
            BasePointMw is null ? null : 0
        );

    public bool Matches(DisclosedState other) =>
        Values.SequenceEqual(other.Values) && Curve == other.Curve && BasePointMw == other.BasePointMw;
}

using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Offers;
using PricingDashboard.Engine.Parameters;

namespace PricingDashboard.Engine.Dispatch;

/// <summary>A resource's limits for one interval, in MW and MW a minute. A null ramp rate sets no limit.</summary>
public readonly record struct DispatchLimits(
    double Lasl,
    double Hasl,
    double? Suramp,
    double? Sdramp,
    double Ldl,
    double Hdl
)
{
    /// <param name="resource">An on-line resource whose output is where the interval starts, if known.</param>
    /// <param name="minutes">The time that it has to ramp.</param>
    /// <param name="rules">The version's rules.</param>
    public static DispatchLimits Of(Resource resource, double minutes, DispatchRules rules)
    {
        var lsl = resource.Status == ResourceStatus.OffQs ? Math.Min(0, resource.LslMw) : resource.LslMw;
        var hsl = resource.HslMw;
        lsl = Math.Min(lsl, hsl);

        var heldNonSpin = rules.NonSpinFloorOf(resource) is null ? resource.NonSpinMw : 0;
        var upward = resource.RegUpMw + resource.RrsMw + resource.EcrsMw + heldNonSpin;

        // A load gives upward services by consuming less, so its margins are the other way round.
        var (above, below) = resource.IsLoad() ? (resource.RegDownMw, upward) : (upward, resource.RegDownMw);
        var (regAbove, regBelow) = resource.IsLoad()
            ? (resource.RegDownMw, resource.RegUpMw)
            : (resource.RegUpMw, resource.RegDownMw);
        var lasl = Math.Min(hsl, lsl + below);
        var hasl = Math.Max(lasl, hsl - above);
        var suramp = resource.RampUpMwMin is double up
            ? Math.Max(0, up - (regAbove / rules.RegulationRampMinutes))
            : (double?)null;
        var sdramp = resource.RampDownMwMin is double down
            ? Math.Max(0, down - (regBelow / rules.RegulationRampMinutes))
            : (double?)null;

        // Ramp rates are physical, so a unit that cannot reach its range goes as far toward it as it can. Nothing
        // exceeds HSL.
        var highest = Math.Min(hsl, resource.OutputMw + (minutes * suramp) ?? hsl);
        var lowest = Math.Min(highest, resource.OutputMw - (minutes * sdramp) ?? double.NegativeInfinity);
        var (ldl, hdl) = HeldAt(resource, minutes) is double held
            ? (held, held)
            : (Math.Clamp(lasl, lowest, highest), Math.Clamp(hasl, lowest, highest));

        ldl = resource.LdlMw ?? Math.Min(ldl, resource.HdlMw ?? ldl);
        hdl = Math.Max(ldl, resource.HdlMw ?? hdl);
        return new(lasl, hasl, suramp, sdramp, ldl, hdl);
    }

    /// <summary>The output of a resource whose status leaves SCED no choice.</summary>
    private static double? HeldAt(Resource resource, double minutes) =>
        (resource.Status, resource.OutputMw) switch
        {
            (ResourceStatus.OnHold, _) when resource.Kind == ResourceKinds.Storage => 0,
            (ResourceStatus.OnTest, double output) when resource.Kind == ResourceKinds.Storage => Math.Min(
                resource.HslMw,
                Math.Max(resource.LslMw, output)
            ),
            (ResourceStatus.OnTest or ResourceStatus.OnHold, double output) => output,
            (ResourceStatus.Shutdown, double output) when resource.RampDownMwMin is double rate => Math.Max(
                0,
                output - (minutes * rate)
            ),
            (ResourceStatus.Startup, double output) when resource.RampUpMwMin is double rate => Math.Min(
                resource.HslMw,
                output + (minutes * rate)
            ),
            _ => null,
        };
}

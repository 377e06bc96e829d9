namespace PricingDashboard.Engine.Cases;

/// <summary>
/// ERCOT's Resource Status codes, which are these names in capitals. Stored by number: add at the end.
/// </summary>
public enum ResourceStatus
{
    On,
    OnReg,
    OnOs,
    OnOsReg,
    OnDsr,
    OnDsrReg,
    OnRuc,
    OnOptOut,
    OnEmr,
    OnRr,
    OnEcrs,
    OnSc,
    OnFfrRrs,
    FrrsUp,
    FrrsDn,
    OnTest,
    OnHold,
    Startup,
    Shutdown,
    OffQs,
    OnL,
    OnRgl,
    OnClr,
    OnRl,
    OnEcl,
    OnFfrRrsL,
    Off,
    OffNs,
    Out,
    OutL,
    Emr,
    EmrSwgr,
    Na,
}

public static class ResourceStatuses
{
    /// <summary>Whether SCED sees the resource. A quick-start unit (OFFQS) is dispatched as if on line.</summary>
    public static bool IsOnLine(this ResourceStatus status) =>
        status
            is not (
                ResourceStatus.Off
                or ResourceStatus.OffNs
                or ResourceStatus.Out
                or ResourceStatus.OutL
                or ResourceStatus.Emr
                or ResourceStatus.EmrSwgr
                or ResourceStatus.Na
            );

    /// <summary>Whether an on-line resource is free to move as SCED asks.</summary>
    public static bool IsFollowingSced(this ResourceStatus status) =>
        status
            is not (
                ResourceStatus.OnTest
                or ResourceStatus.OnHold
                or ResourceStatus.Startup
                or ResourceStatus.Shutdown
            );

    public static string Code(this ResourceStatus status) => status.ToString().ToUpperInvariant();
}

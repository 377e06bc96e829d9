namespace PricingDashboard.Engine.Cases;

public static class ServiceExtensions
{
    /// <summary>As people write it.</summary>
    public static string Label(this AncillaryService service) =>
        service switch
        {
            AncillaryService.RegUp => "Reg-Up",
            AncillaryService.RegDown => "Reg-Down",
            AncillaryService.Rrs => "RRS",
            AncillaryService.Ecrs => "ECRS",
            AncillaryService.NonSpin => "Non-Spin",
            _ => throw new ArgumentOutOfRangeException(nameof(service)),
        };

    /// <summary>What the case says that the resource carries.</summary>
    public static double ResponsibilityMw(this Resource resource, AncillaryService service) =>
        service switch
        {
            AncillaryService.RegUp => resource.RegUpMw,
            AncillaryService.RegDown => resource.RegDownMw,
            AncillaryService.Rrs => resource.RrsMw,
            AncillaryService.Ecrs => resource.EcrsMw,
            AncillaryService.NonSpin => resource.NonSpinMw,
            _ => throw new ArgumentOutOfRangeException(nameof(service)),
        };
}

namespace PricingDashboard.Engine.Cases;

public static class ServiceNames
{
    /// <summary>As people write it.</summary>
    public static string Label(this AncillaryService service) => service switch
    {
        AncillaryService.RegUp => "Reg-Up",
        AncillaryService.RegDown => "Reg-Down",
        AncillaryService.Rrs => "RRS",
        AncillaryService.Ecrs => "ECRS",
        AncillaryService.NonSpin => "Non-Spin",
        _ => throw new ArgumentOutOfRangeException(nameof(service)),
    };
}

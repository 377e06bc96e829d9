using Microsoft.AspNetCore.Components.Server.Circuits;
using MudBlazor.Services;
using PricingDashboard.Web.Components.Pages.Compare.Report;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components;

public static class PagesSetup
{
    public static IServiceCollection AddPages(this IServiceCollection services)
    {
        services.AddRazorComponents().AddInteractiveServerComponents();
        services.AddScoped<Connections>();
        services.AddScoped<CircuitHandler>(scope => scope.GetRequiredService<Connections>());
        services.AddCascadingValue(scope => scope.GetRequiredService<Connections>().Source);
        return services.AddMudServices();
    }

    public static WebApplication MapPages(this WebApplication app)
    {
        app.UseAntiforgery();
        app.MapStaticAssets().AllowAnonymous();
        ReportEndpoint.Map(app);
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
        return app;
    }
}

using PricingDashboard.Web.Access;
using PricingDashboard.Web.Api;
using PricingDashboard.Web.Commands;
using PricingDashboard.Web.Components;
using PricingDashboard.Web.Hosting;

return await CommandLine.RunAsync(args, ServeAsync);

static async Task ServeAsync(string[] settings)
{
    var builder = Server.CreateBuilder(settings);
    builder.AddAccess();
    builder.Services.AddApi();
    builder.Services.AddPages();

    var app = builder.Build();
    app.UseAccess();
    app.MapApi();
    app.MapPages();
    app.MapMetrics();
    await app.ServeAsync();
}

using PricingDashboard.Web.Components;
using PricingDashboard.Web.Hosting;

var builder = Server.CreateBuilder(args);
builder.Services.AddPages();

var app = builder.Build();
app.MapHealthChecks("/health");
app.MapPages();
app.Run();

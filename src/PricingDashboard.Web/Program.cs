using PricingDashboard.Web.Api;
using PricingDashboard.Web.Components;
using PricingDashboard.Web.Hosting;

var builder = Server.CreateBuilder(args);
builder.Services.AddApi();
builder.Services.AddPages();

var app = builder.Build();
app.MapApi();
app.MapPages();
app.Run();

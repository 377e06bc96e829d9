using PricingDashboard.Web.Hosting;

var builder = Server.CreateBuilder(args);

var app = builder.Build();
app.MapHealthChecks("/health");
app.Run();

using OpenTelemetry.Metrics;
using PricingDashboard.Engine;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Hosting;

/// <summary>
/// Metrics in Prometheus's format. No label holds users' text: a request is known by its route's pattern.
/// </summary>
internal static class Monitoring
{
    public static IServiceCollection AddMonitoring(this IServiceCollection services)
    {
        services
            .AddSingleton<RunMeter>()
            .AddOpenTelemetry()
            .WithMetrics(metrics =>
                metrics
                    .AddInstrumentation<RunMeter>()
                    .AddMeter(
                        RunMeter.Name,
                        Stage.MeterName,
                        "Microsoft.AspNetCore.Hosting",
                        "Microsoft.AspNetCore.Components.Server.Circuits",
                        "System.Runtime"
                    )
                    .AddPrometheusExporter()
            );
        return services;
    }

    public static IEndpointConventionBuilder MapMetrics(this WebApplication app) =>
        app.MapPrometheusScrapingEndpoint("/metrics").WithMetadata(new HttpMethodMetadata([HttpMethods.Get]));
}

using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

internal static class AccessStorage
{
    public static IServiceCollection AddWriteGuard(this IServiceCollection services) => services
        .ConfigureDbContext<PricingContext>(db => db.AddInterceptors(WriteGuard.Instance), ServiceLifetime.Singleton)
        .AddSingleton<AuditLog>();
}

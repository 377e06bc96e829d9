using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

public static class AccessStorage
{
    public const int ShortestPassword = 12;
    public const int AttemptsBeforeLockout = 5;
    public const int LockoutMinutes = 15;

    /// <summary>Adds ASP.NET Core Identity and the stores of accounts and API tokens.</summary>
    public static IServiceCollection AddAccounts(this IServiceCollection services)
    {
        services
            .AddIdentityCore<Account>(identity =>
            {
                // Length protects; rules of composition do not.
                identity.Password = new()
                {
                    RequiredLength = ShortestPassword,
                    RequiredUniqueChars = 4,
                    RequireDigit = false,
                    RequireLowercase = false,
                    RequireUppercase = false,
                    RequireNonAlphanumeric = false,
                };
                identity.Lockout = new LockoutOptions
                {
                    MaxFailedAccessAttempts = AttemptsBeforeLockout,
                    DefaultLockoutTimeSpan = TimeSpan.FromMinutes(LockoutMinutes),
                };

                // A provider's names are its own affair.
                identity.User.AllowedUserNameCharacters = "";
            })
            .AddEntityFrameworkStores<PricingContext>();
        return services.AddSingleton<AccountStore>().AddSingleton<SignIns>().AddSingleton<TokenStore>();
    }

    internal static IServiceCollection AddWriteGuard(this IServiceCollection services) =>
        services
            .ConfigureDbContext<PricingContext>(
                db => db.AddInterceptors(WriteGuard.Instance),
                ServiceLifetime.Singleton
            )
            .AddSingleton<AuditLog>();
}

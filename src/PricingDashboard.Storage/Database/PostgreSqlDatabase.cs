using Microsoft.EntityFrameworkCore;

namespace PricingDashboard.Storage.Database;

/// <summary>All that is particular to PostgreSQL.</summary>
public static class PostgreSqlDatabase
{
    public static void Configure(DbContextOptionsBuilder options, string connectionString) =>
        options.UseNpgsql(connectionString, postgres => postgres.MigrationsAssembly("PricingDashboard.Migrations.PostgreSql"));
}

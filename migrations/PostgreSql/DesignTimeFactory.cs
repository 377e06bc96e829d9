#nullable enable
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Migrations.PostgreSql;

/// <summary>For `dotnet ef migrations add NAME --project migrations/PostgreSql --output-dir .`, which opens no database.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<PricingContext>
{
    public PricingContext CreateDbContext(string[] args)
    {
        var options = new DbContextOptionsBuilder<PricingContext>();
        PostgreSqlDatabase.Configure(options, "Host=localhost");
        return new PricingContext(options.Options);
    }
}

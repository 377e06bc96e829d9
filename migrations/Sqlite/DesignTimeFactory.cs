#nullable enable
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Migrations.Sqlite;

/// <summary>For `dotnet ef migrations add NAME --project migrations/Sqlite --output-dir .`, which opens no database.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<PricingContext>
{
    public PricingContext CreateDbContext(string[] args)
    {
        var options = new DbContextOptionsBuilder<PricingContext>();
        SqliteDatabase.Configure(options, Path.GetTempPath());
        return new PricingContext(options.Options);
    }
}

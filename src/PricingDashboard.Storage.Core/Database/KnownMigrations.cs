using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;

namespace PricingDashboard.Storage.Database;

internal static class KnownMigrations
{
    /// <summary>The migrations that a database with these applied still needs.</summary>
    /// <exception cref="InputException">It has one that this release does not know.</exception>
    public static string[] Pending(PricingContext db, IReadOnlyCollection<string> applied, string name)
    {
        var known = db.Database.GetMigrations().ToList();
        return applied.Except(known).FirstOrDefault() is { } unknown
            ? throw new InputException(
                $"{name} is from a newer release of Pricing Dashboard (it "
                    + $"has the migration {unknown}), and was left untouched. "
                    + "Use that release, or restore a backup made before the upgrade."
            )
            : [.. known.Except(applied)];
    }
}

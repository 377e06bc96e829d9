using Microsoft.Data.Sqlite;

namespace PricingDashboard.Web.Tests;

internal static class StoreFolder
{
    public static void Delete(string folder)
    {
        // Clearing the pools reaches the connections of tests that run meanwhile, and only Windows needs it.
        if (OperatingSystem.IsWindows())
        {
            SqliteConnection.ClearAllPools();
        }

        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}

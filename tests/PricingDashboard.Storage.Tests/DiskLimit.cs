using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace PricingDashboard.Tests.Support;

/// <summary>While full, the database cannot grow by a page, and SQLite fails as it does on a full disk.</summary>
internal sealed class DiskLimit : DbConnectionInterceptor
{
    public bool IsFull { get; set; }

    public override async Task ConnectionOpenedAsync(
        DbConnection connection,
        ConnectionEndEventData eventData,
        CancellationToken cancellationToken = default
    )
    {
        await using var command = connection.CreateCommand();
        command.CommandText = $"PRAGMA max_page_count = {(IsFull ? 1 : int.MaxValue)}";
        await command.ExecuteNonQueryAsync(cancellationToken);
    }
}

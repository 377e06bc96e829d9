using Microsoft.EntityFrameworkCore;

namespace PricingDashboard.Storage;

public sealed partial class VersionStore
{
    /// <summary>
    /// By version id. The author is no part of a version's document, which may be exported and saved again by somebody
    /// else.
    /// </summary>
    public async Task<IReadOnlyDictionary<string, string>> AuthorsAsync(CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await db
            .Versions.Where(row => row.Author != null)
            .Select(row => new { row.Id, row.Author })
            .ToDictionaryAsync(row => row.Id, row => row.Author!, cancellation);
    }
}

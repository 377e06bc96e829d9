using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// Rebuilds a run's market from the database, and keeps recent ones so that their networks are factored once.
/// </summary>
internal sealed class RunMarkets(IDbContextFactory<PricingContext> database, CaseStore cases)
{
    // Long runs take turns, so there must be room for all of a twenty-version study.
    private readonly RecentCache<string, (Market, ParameterVersion)> recent = new(capacity: 32);

    public Task<(Market Market, ParameterVersion Version)> GetAsync(string runId) => recent.GetAsync(runId, async () =>
        {
            await using var db = await database.CreateDbContextAsync();
            var run = await db.Runs.AsNoTracking().SingleAsync(row => row.Id == runId);
            var version = StoredJson.Read<ParameterVersion>(run.Version);
            return (
                Market.Create(
                    await cases.LoadKeptAsync(run.CaseId),
                    version.Parameters,
                    StoredJson.Read<RunOptions>(run.Options)
                ),
                version
            );
        });
}

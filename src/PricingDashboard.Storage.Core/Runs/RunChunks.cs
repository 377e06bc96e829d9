using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine.Results;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>The stored results of runs, a row for each chunk.</summary>
public sealed class RunChunks(IDbContextFactory<PricingContext> database)
{
    public async Task<HashSet<int>> StoredAsync(string runId, int first, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await db
            .RunChunks.Where(row => row.RunId == runId && row.Chunk >= first)
            .Select(row => row.Chunk)
            .ToHashSetAsync(cancellation);
    }

    public async Task<int> CountAsync(string runId, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await db.RunChunks.CountAsync(row => row.RunId == runId, cancellation);
    }

    /// <summary>Pricing is repeatable, so a chunk that somebody else stored first is the same and stays.</summary>
    /// <returns>Whether this call stored it.</returns>
    public async Task<bool> SaveAsync(
        string runId,
        int chunk,
        IReadOnlyList<IntervalResult> results,
        CancellationToken cancellation
    )
    {
        var (warnings, summaries, details) = Pack(results);
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await db.Database.ExecuteSqlAsync(
                $"""
                INSERT INTO "RunChunks" ("RunId", "Chunk", "IntervalCount", "Warnings", "Summaries", "Details")
                VALUES ({runId}, {chunk}, {results.Count}, {warnings}, {summaries}, {details}) ON CONFLICT DO NOTHING
                """,
                cancellation
            ) > 0;
    }

    /// <summary>For a run that is not done, whose offer cap has switched since the chunk was priced.</summary>
    /// <returns>Whether the chunk was there.</returns>
    public async Task<bool> ReplaceAsync(
        string runId,
        int chunk,
        IReadOnlyList<IntervalResult> results,
        CancellationToken cancellation
    )
    {
        var (warnings, summaries, details) = Pack(results);
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await db
                .RunChunks.Where(row => row.RunId == runId && row.Chunk == chunk)
                .ExecuteUpdateAsync(
                    set =>
                        set.SetProperty(row => row.Warnings, warnings)
                            .SetProperty(row => row.Summaries, summaries)
                            .SetProperty(row => row.Details, details),
                    cancellation
                ) > 0;
    }

    public async Task<IntervalResult[]> ReadAsync(string runId, int chunk, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var row = await db
            .RunChunks.AsNoTracking()
            .SingleAsync(row => row.RunId == runId && row.Chunk == chunk, cancellation);
        var details = StoredJson.Unpack<IntervalDetail[]>(row.Details);
        return
        [
            .. StoredJson
                .Unpack<IntervalSummary[]>(row.Summaries)
                .Select((summary, i) => new IntervalResult(summary, details[i])),
        ];
    }

    /// <summary>From the first interval up to the first that is not priced yet.</summary>
    public async Task<List<IntervalSummary>> SummariesAsync(string runId, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var rows = await db
            .RunChunks.Where(row => row.RunId == runId)
            .OrderBy(row => row.Chunk)
            .Select(row => new { row.Chunk, row.Summaries })
            .ToListAsync(cancellation);
        return
        [
            .. rows.TakeWhile((row, i) => row.Chunk == i)
                .SelectMany(row => StoredJson.Unpack<IntervalSummary[]>(row.Summaries)),
        ];
    }

    public async Task<IEnumerable<string>> WarningsAsync(string runId, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var lists = await db
            .RunChunks.Where(row => row.RunId == runId)
            .OrderBy(row => row.Chunk)
            .Select(row => row.Warnings)
            .ToListAsync(cancellation);
        return lists.SelectMany(StoredJson.Read<string[]>);
    }

    private static (string Warnings, byte[] Summaries, byte[] Details) Pack(IReadOnlyList<IntervalResult> results) =>
        (
            StoredJson.Write(results.SelectMany(result => result.Detail.Warnings).Distinct()),
            StoredJson.Pack(results.Select(result => result.Summary)),
            StoredJson.Pack(results.Select(result => result.Detail))
        );
}

using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine.Results;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>The stored results of runs, a row for each chunk.</summary>
internal sealed class RunChunks(IDbContextFactory<PricingContext> database)
{
    public async Task<bool> ExistsAsync(string runId, int chunk, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        return await db.RunChunks.AnyAsync(row => row.RunId == runId && row.Chunk == chunk, cancellation);
    }

    /// <summary>Pricing is repeatable, so a chunk that somebody else stored first is the same and stays.</summary>
    public async Task SaveAsync(string runId, int chunk, IReadOnlyList<IntervalResult> results, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        db.RunChunks.Add(new RunChunkRow
        {
            RunId = runId,
            Chunk = chunk,
            IntervalCount = results.Count,
            Warnings = StoredJson.Write(results.SelectMany(result => result.Detail.Warnings).Distinct()),
            Summaries = StoredJson.Pack(results.Select(result => result.Summary)),
            Details = StoredJson.Pack(results.Select(result => result.Detail)),
        });
        try
        {
            await db.SaveChangesAsync(cancellation);
        }
        catch (DbUpdateException)
        {
            if (!await ExistsAsync(runId, chunk, cancellation))
            {
                throw;
            }
        }
    }

    public async Task<IntervalResult[]> ReadAsync(string runId, int chunk, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var row = await db.RunChunks.AsNoTracking().SingleAsync(row => row.RunId == runId && row.Chunk == chunk, cancellation);
        var details = StoredJson.Unpack<IntervalDetail[]>(row.Details);
        return [.. StoredJson.Unpack<IntervalSummary[]>(row.Summaries).Select((summary, i) => new IntervalResult(summary, details[i]))];
    }

    /// <summary>From the first interval up to the first that is not priced yet.</summary>
    public async Task<List<IntervalSummary>> SummariesAsync(string runId, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var rows = await db.RunChunks.Where(row => row.RunId == runId).OrderBy(row => row.Chunk)
            .Select(row => new { row.Chunk, row.Summaries }).ToListAsync(cancellation);
        return [.. rows.TakeWhile((row, i) => row.Chunk == i).SelectMany(row => StoredJson.Unpack<IntervalSummary[]>(row.Summaries))];
    }

    public async Task<IEnumerable<string>> WarningsAsync(string runId, CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var lists = await db.RunChunks.Where(row => row.RunId == runId).OrderBy(row => row.Chunk).Select(row => row.Warnings).ToListAsync(cancellation);
        return lists.SelectMany(StoredJson.Read<string[]>);
    }
}

using Microsoft.EntityFrameworkCore;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

internal static class OwnedRows
{
    public static IQueryable<T> NotDeleted<T>(this IQueryable<T> rows)
        where T : class, IOwnedRow => rows.Where(row => row.DeletedAt == null);

    public static IQueryable<T> InBin<T>(this IQueryable<T> rows)
        where T : class, IOwnedRow => rows.Where(row => row.DeletedAt != null && !row.IsPurged);

    /// <summary>
    /// A row to change, unless it is purged. Its content, which may be hundreds of megabytes, is not read.
    /// </summary>
    public static async Task<IOwnedRow?> TrackAsync(
        this PricingContext db,
        ItemKind kind,
        string id,
        CancellationToken cancellation
    )
    {
        IOwnedRow? found = kind switch
        {
            ItemKind.Case => await WithoutContent(One(db.Cases)).SingleOrDefaultAsync(cancellation),
            ItemKind.Report => await WithoutContent(One(db.Reports)).SingleOrDefaultAsync(cancellation),
            ItemKind.Version => await One(db.Versions).SingleOrDefaultAsync(cancellation),
            _ => await One(db.Runs).SingleOrDefaultAsync(cancellation),
        };
        return found is null ? null : db.Attach(found).Entity;

        IQueryable<T> One<T>(IQueryable<T> rows)
            where T : class, IOwnedRow => rows.Where(row => row.Id == id && !row.IsPurged);
    }

    private static IQueryable<T> WithoutContent<T>(IQueryable<T> rows)
        where T : UploadRow, new() =>
        rows.Select(row => new T
        {
            Id = row.Id,
            Author = row.Author,
            DeletedAt = row.DeletedAt,
            Facts = row.Facts,
        });
}

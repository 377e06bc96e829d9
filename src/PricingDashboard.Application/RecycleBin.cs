using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>Deleting hides a thing and can be undone. Emptying removes it, as soon as no run needs it.</summary>
public sealed class RecycleBin(IDbContextFactory<PricingContext> database, RunStore runs)
{
    private readonly BinStore bin = new(database);

    /// <inheritdoc cref="BinStore.ListAsync"/>
    public Task<IReadOnlyList<BinItem>> ListAsync(CancellationToken cancellation = default) =>
        bin.ListAsync(cancellation);

    /// <summary>
    /// Moves a thing to the bin, and cancels it if it is an unfinished run. False if there is no such thing.
    /// </summary>
    /// <exception cref="InputException">It is a built-in version.</exception>
    public async Task<bool> DeleteAsync(ItemKind kind, string id, CancellationToken cancellation = default)
    {
        if (kind == ItemKind.Run && await runs.FindAsync(id, cancellation) is { IsFinished: false })
        {
            await runs.CancelAsync(id);
        }

        return await bin.DeleteAsync(kind, id, cancellation);
    }

    /// <inheritdoc cref="BinStore.RestoreAsync"/>
    public Task<bool> RestoreAsync(ItemKind kind, string id, CancellationToken cancellation = default) =>
        bin.RestoreAsync(kind, id, cancellation);

    /// <inheritdoc cref="BinStore.EmptyAsync"/>
    public Task<int> EmptyAsync(IEnumerable<BinItem>? items = null, CancellationToken cancellation = default) =>
        bin.EmptyAsync(items, cancellation);
}

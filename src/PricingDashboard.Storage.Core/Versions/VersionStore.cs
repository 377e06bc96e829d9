using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>The built-in parameter versions and those that users derive. A saved version never changes.</summary>
public sealed partial class VersionStore(IDbContextFactory<PricingContext> database)
{
    private const int MaxSlugLength = 48;

    /// <summary>Built-in versions first, then the newest.</summary>
    public async Task<IReadOnlyList<ParameterVersion>> ListAsync(CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var documents = await db
            .Versions.NotDeleted()
            .OrderBy(row => row.BuiltInOrder ?? int.MaxValue)
            .ThenByDescending(row => row.CreatedAt)
            .Select(row => row.Document)
            .ToListAsync(cancellation);
        return documents.ConvertAll(StoredJson.Read<ParameterVersion>);
    }

    public async Task<ParameterVersion?> FindAsync(string id, CancellationToken cancellation = default)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        var document = await db
            .Versions.NotDeleted()
            .Where(row => row.Id == id)
            .Select(row => row.Document)
            .SingleOrDefaultAsync(cancellation);
        return document is null ? null : StoredJson.Read<ParameterVersion>(document);
    }

    /// <exception cref="InputException">There is no such version; it names the built-in ones.</exception>
    public async Task<ParameterVersion> GetAsync(string id, CancellationToken cancellation = default) =>
        await FindAsync(id, cancellation)
        ?? throw new InputException(
            $"There is no version '{id}'. "
                + $"Built in are {string.Join(", ", BuiltInVersions.All.Select(version => version.Id))}."
        );

    /// <summary>
    /// Saves a version under an id made from its name. Values equal to the parent's keep their sources.
    /// </summary>
    /// <exception cref="InputException">
    /// A value is out of range, the name is blank or the parent is unknown.
    /// </exception>
    public async Task<ParameterVersion> AddAsync(
        string name,
        MarketParameters parameters,
        string? parentId = null,
        string? note = null,
        CancellationToken cancellation = default
    )
    {
        name = Names.Checked(name);
        ParameterValidation.Ensure(parameters);
        var parent = parentId is null ? null : await GetAsync(parentId, cancellation);
        var derived = parent?.Derive(Slug(name), name, parameters)
            ?? new ParameterVersion(Slug(name), name, parameters);
        var version = derived with
        {
            ParentId = parent?.Id,
            Note = note?.Trim() ?? "",
            CreatedAt = DateTimeOffset.UtcNow,
        };
        for (var attempt = 1; ; attempt++)
        {
            var numbered = attempt == 1 ? version : version with { Id = $"{version.Id}-{attempt}" };
            if (await TryInsertAsync(numbered, cancellation))
            {
                return numbered;
            }
        }
    }

    internal async Task SeedAsync(CancellationToken cancellation)
    {
        await using var db = await database.CreateDbContextAsync(cancellation);
        foreach (var (order, version) in BuiltInVersions.All.Index())
        {
            var row = await db.Versions.FindAsync([version.Id], cancellation)
                ?? db.Versions.Add(new VersionRow { Id = version.Id, Document = "" }).Entity;

            // A user who took an id before it was built in keeps it.
            if (row.CreatedAt is null)
            {
                row.BuiltInOrder = order;
                row.Document = StoredJson.Write(version);
            }
        }

        await db.SaveChangesAsync(cancellation);
    }

    private static string Slug(string name)
    {
        var words = NotLetterOrDigit().Replace(name.ToLowerInvariant(), "-").Trim('-');
        return words[..Math.Min(words.Length, MaxSlugLength)].TrimEnd('-') switch
        {
            "" => "version",

            // Pages use these words where an id could stand.
            "new" or "import" or "compare" or "in-force" => $"{words}-version",
            var slug => slug,
        };
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotLetterOrDigit();

    private async Task<bool> TryInsertAsync(ParameterVersion version, CancellationToken cancellation)
    {
        // A deleted version keeps its id, so that a link or a run never names another's values.
        await using var db = await database.CreateDbContextAsync(cancellation);
        if (await db.Versions.AnyAsync(row => row.Id == version.Id, cancellation))
        {
            return false;
        }

        db.Versions.Add(
            new VersionRow
            {
                Id = version.Id,
                CreatedAt = version.CreatedAt?.UtcDateTime,
                Document = StoredJson.Write(version),
            }
        );
        try
        {
            await db.SaveChangesAsync(cancellation);
            return true;
        }
        catch (DbUpdateException)
        {
            if (!await db.Versions.AnyAsync(row => row.Id == version.Id, cancellation))
            {
                throw;
            }

            return false;
        }
    }
}

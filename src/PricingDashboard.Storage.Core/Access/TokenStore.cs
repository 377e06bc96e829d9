using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

public sealed record StoredToken(
    string Id,
    string Name,
    string Owner,
    Role Role,
    DateTimeOffset CreatedAt,
    DateTimeOffset? ExpiresAt,
    bool IsRevoked
)
{
    public bool IsExpired => ExpiresAt <= DateTimeOffset.UtcNow;
}

/// <summary>API tokens. Each is 256 random bits, so a plain SHA-256 hash is safe to store.</summary>
public sealed class TokenStore(IDbContextFactory<PricingContext> database)
{
    public const int MostDays = 3650;

    /// <summary>Makes a token for the acting account and gives its text, which cannot be had again.</summary>
    public async Task<string> AddAsync(string? name, Role role, int days)
    {
        Actor.Require(Enum.IsDefined(role) ? role : throw new InputException("A role is viewer, analyst or admin."));
        var secret = $"pd_{RandomNumberGenerator.GetHexString(64, lowercase: true)}";
        var now = DateTime.UtcNow;
        var row = new ApiTokenRow
        {
            Id = Names.NewId(),
            AccountId = Actor.Current.AccountId
                ?? throw new InputException("A token belongs to an account: sign in first."),
            Name = Names.Checked(name),
            Hash = Hash(secret),
            Role = role,
            CreatedAt = now,
            ExpiresAt = days is >= 1 and <= MostDays
                ? now.AddDays(days)
                : throw new InputException($"A token lasts 1 to {MostDays} days."),
        };
        await using var db = await database.CreateDbContextAsync();
        db.ApiTokens.Add(row);
        db.Note("Added token", row.Id, $"{row.Name} ({Actor.Word(role)})");
        await db.SaveChangesAsync();
        return secret;
    }

    /// <summary>Newest first: the acting account's, or for an admin everybody's.</summary>
    public async Task<IReadOnlyList<StoredToken>> ListAsync(bool everybody = false)
    {
        Actor.Require(everybody ? Role.Admin : Role.Viewer);
        var own = Actor.Current.AccountId;
        await using var db = await database.CreateDbContextAsync();
        var found = await db
            .ApiTokens.AsNoTracking()
            .Where(token => everybody || token.AccountId == own)
            .Join(
                db.Users,
                token => token.AccountId,
                account => account.Id,
                (token, account) => new { Row = token, account.UserName }
            )
            .OrderByDescending(token => token.Row.CreatedAt)
            .ToListAsync();
        return found.ConvertAll(token => new StoredToken(
            token.Row.Id,
            token.Row.Name,
            token.UserName!,
            token.Row.Role,
            Utc(token.Row.CreatedAt),
            token.Row.ExpiresAt is { } end ? Utc(end) : null,
            token.Row.RevokedAt is not null
        ));

        static DateTimeOffset Utc(DateTime time) => new(time.Ticks, TimeSpan.Zero);
    }

    /// <summary>One's own, or as an admin anybody's.</summary>
    public async Task RevokeAsync(string id)
    {
        await using var db = await database.CreateDbContextAsync();
        var token = await db.ApiTokens.FindAsync(id) ?? throw new InputException($"There is no token '{id}'.");
        Actor.Require(token.AccountId == Actor.Current.AccountId ? Role.Viewer : Role.Admin);
        token.RevokedAt ??= DateTime.UtcNow;
        db.Note("Revoked token", token.Id, token.Name);
        await db.SaveChangesAsync();
    }

    /// <summary>
    /// The owner, with the lesser of the token's role and the account's. Null if it is unknown, revoked or expired, or
    /// the account is disabled.
    /// </summary>
    public async Task<Actor?> ActorOfAsync(string secret, CancellationToken cancellation = default)
    {
        var hash = Hash(secret);
        var now = DateTime.UtcNow;
        await using var db = await database.CreateDbContextAsync(cancellation);
        var found = await db
            .ApiTokens.Where(token =>
                token.Hash == hash && token.RevokedAt == null && (token.ExpiresAt == null || token.ExpiresAt > now)
            )
            .Join(
                db.Users.Where(account => !account.IsDisabled),
                token => token.AccountId,
                account => account.Id,
                (token, account) =>
                    new
                    {
                        account.Id,
                        account.UserName,
                        account.Role,
                        Most = token.Role,
                    }
            )
            .SingleOrDefaultAsync(cancellation);
        return found is null ? null : new(found.UserName, found.Role < found.Most ? found.Role : found.Most, found.Id);
    }

    private static string Hash(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}

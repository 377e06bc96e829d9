using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>What a browser holds after signing in. It is good for as long as the account keeps that stamp.</summary>
public sealed record Session(string AccountId, string Name, string Stamp);

/// <summary>Starts, checks and ends sessions.</summary>
public sealed class SignIns(IServiceScopeFactory scopes, IDbContextFactory<PricingContext> database) : IDisposable
{
    // One at a time, or guesses made at once would count as one.
    private readonly SemaphoreSlim checking = new(1);

    /// <summary>The account's role now; null once the session is over.</summary>
    /// <remarks>Not asynchronous, because waiting here could reorder a tab's events.</remarks>
    public Role? RoleOf(Session session)
    {
        using var db = database.CreateDbContext();
        return db
            .Users.Where(account =>
                account.Id == session.AccountId && account.SecurityStamp == session.Stamp && !account.IsDisabled
            )
            .Select(account => (Role?)account.Role)
            .SingleOrDefault();
    }

    public async Task<bool> HasAdminAsync()
    {
        await using var db = await database.CreateDbContextAsync();
        return await db.Users.AnyAsync(account => account.Role == Role.Admin && !account.IsDisabled);
    }

    /// <summary>Null alike for an unknown name, a wrong password and a locked or disabled account.</summary>
    public async Task<Session?> WithPasswordAsync(string name, string password)
    {
        using var work = new AccountWork(scopes);
        return await CheckAsync(work, name.Trim(), password) is { } account
            ? await StartAsync(work, account, "password")
            : null;
    }

    /// <summary>Ends the acting account's other sessions, and gives the one that replaces this one.</summary>
    /// <exception cref="InputException">The present password is wrong, or the new one is too weak.</exception>
    public async Task<Session> ChangePasswordAsync(string present, string chosen)
    {
        using var work = new AccountWork(scopes);
        var account = await CheckAsync(work, Actor.Current.Name ?? "", present)
            ?? throw new InputException("The present password is wrong, or the account is locked.");
        await work.SetPasswordAsync(account, chosen);
        return Of(account);
    }

    /// <summary>
    /// Adds an admin, or makes one of the local account with that name. The caller has checked the one-time token.
    /// </summary>
    public async Task<Session> AsNewAdminAsync(string name, string password)
    {
        using var work = new AccountWork(scopes);
        if (await work.Users.FindByNameAsync(name.Trim()) is { PasswordHash: not null } account)
        {
            account.Role = Role.Admin;
            account.IsDisabled = false;
            await work.SetPasswordAsync(account, password);
        }
        else
        {
            account = await work.AddLocalAsync(name, password, Role.Admin);
        }

        return await StartAsync(work, account, "one-time token");
    }

    /// <summary>
    /// Somebody whom a provider vouches for, known by issuer and subject and never by name. Null without a role, or if
    /// disabled here.
    /// </summary>
    public async Task<Session?> FromProviderAsync(string issuer, string subject, string name, Role? role)
    {
        using var work = new AccountWork(scopes);
        var account = await work.Users.FindByLoginAsync(issuer, subject);
        if (role is null || account is { IsDisabled: true })
        {
            work.Db.Note(
                "Refused sign-in",
                account?.UserName ?? name,
                role is null ? "The provider gave no role" : "Disabled"
            );
            if (account is not null && role is null)
            {
                await work
                    .Db.ApiTokens.Where(token => token.AccountId == account.Id && token.RevokedAt == null)
                    .ForEachAsync(token => token.RevokedAt = DateTime.UtcNow);
                AccountWork.Ensure(await work.Users.UpdateSecurityStampAsync(account));
            }

            await work.Db.SaveChangesAsync();
            return null;
        }

        if (account is null)
        {
            var free = await work.Users.FindByNameAsync(name) is null ? name : $"{name} ({Names.NewId()[..4]})";
            account = new Account
            {
                UserName = free,
                Role = role.Value,
                CreatedAt = DateTime.UtcNow,
            };
            work.Db.Note("Added account", free, Actor.Word(role.Value));
            work.Db.UserLogins.Add(
                new IdentityUserLogin<string>
                {
                    LoginProvider = issuer,
                    ProviderKey = subject,
                    UserId = account.Id,
                }
            );
            AccountWork.Ensure(await work.Users.CreateAsync(account));
        }
        else if (account.Role != role)
        {
            work.Db.Note(
                "Changed role",
                account.UserName,
                $"{Actor.Word(account.Role)} to {Actor.Word(role.Value)}, by the provider"
            );
            account.Role = role.Value;
        }

        return await StartAsync(work, account, issuer);
    }

    /// <summary>Ends every session of the acting account, so that no open tab or copied cookie outlives it.</summary>
    public async Task SignOutAsync()
    {
        using var work = new AccountWork(scopes);
        var account = await work.GetAsync(Actor.Current.AccountId);
        work.Db.Note("Signed out", account.UserName);
        AccountWork.Ensure(await work.Users.UpdateSecurityStampAsync(account));
    }

    public void Dispose() => checking.Dispose();

    private static Session Of(Account account) => new(account.Id, account.UserName!, account.SecurityStamp!);

    private static async Task<Session> StartAsync(AccountWork work, Account account, string means)
    {
        using var acting = new Actor(account.UserName, account.Role, account.Id).Act();
        work.Db.Note("Signed in", account.UserName, $"By {means}");
        await work.Db.SaveChangesAsync();
        return Of(account);
    }

    private async Task<Account?> CheckAsync(AccountWork work, string name, string password)
    {
        await checking.WaitAsync();
        try
        {
            var account = name.Any(char.IsControl) ? null : await work.Users.FindByNameAsync(name);
            if (
                account is not { PasswordHash: not null, IsDisabled: false }
                || await work.Users.IsLockedOutAsync(account)
            )
            {
                // As slow as a real check, so the time does not tell which names exist.
                work.Users.PasswordHasher.HashPassword(new(), password);
                return null;
            }

            if (await work.Users.CheckPasswordAsync(account, password))
            {
                await work.Users.ResetAccessFailedCountAsync(account);
                return account;
            }

            var locks = account.AccessFailedCount + 1 >= AccessStorage.AttemptsBeforeLockout;
            work.Db.Note(locks ? "Locked account" : "Refused sign-in", account.UserName, "Wrong password");
            await work.Users.AccessFailedAsync(account);
            return null;
        }
        finally
        {
            checking.Release();
        }
    }
}

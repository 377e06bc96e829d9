using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <param name="IsLocal">It has a password here; otherwise the provider vouches for it.</param>
public sealed record StoredAccount(
    string Id,
    string Name,
    Role Role,
    bool IsLocal,
    bool IsDisabled,
    bool IsLocked,
    DateTimeOffset CreatedAt
);

/// <summary>
/// What an admin does with accounts. They are disabled, never deleted, so an author's name always means one person.
/// </summary>
public sealed class AccountStore(IServiceScopeFactory scopes)
{
    public async Task<IReadOnlyList<StoredAccount>> ListAsync()
    {
        using var work = AsAdmin();
        return (await work.Db.Users.OrderBy(account => account.NormalizedUserName).ToListAsync()).ConvertAll(Describe);
    }

    /// <summary>The account of whoever is acting; null without sign-in.</summary>
    public async Task<StoredAccount?> OwnAsync()
    {
        using var work = new AccountWork(scopes);
        return Actor.Current.AccountId is { } id ? Describe(await work.GetAsync(id)) : null;
    }

    /// <exception cref="InputException">The name is taken or malformed, or the password is too weak.</exception>
    public async Task<string> AddAsync(string name, string password, Role role)
    {
        using var work = AsAdmin();
        return (await work.AddLocalAsync(name, password, Known(role))).Id;
    }

    public async Task SetRoleAsync(string id, Role role)
    {
        using var work = AsAdmin();
        var account = Local(await OtherAsync(work, id));
        work.Db.Note("Changed role", account.UserName, $"{Actor.Word(account.Role)} to {Actor.Word(role)}");
        account.Role = Known(role);
        AccountWork.Ensure(await work.Users.UpdateAsync(account));
    }

    /// <summary>A disabled account's sessions end, and its tokens are refused until it is enabled.</summary>
    public async Task SetDisabledAsync(string id, bool disabled)
    {
        using var work = AsAdmin();
        var account = await OtherAsync(work, id);
        account.IsDisabled = disabled;
        work.Db.Note(disabled ? "Disabled account" : "Enabled account", account.UserName);
        AccountWork.Ensure(await work.Users.UpdateSecurityStampAsync(account));
    }

    public async Task UnlockAsync(string id)
    {
        using var work = AsAdmin();
        var account = await work.GetAsync(id);
        work.Db.Note("Unlocked account", account.UserName);
        AccountWork.Ensure(await work.Users.SetLockoutEndDateAsync(account, null));
    }

    public async Task SetPasswordAsync(string id, string password)
    {
        using var work = AsAdmin();
        await work.SetPasswordAsync(Local(await OtherAsync(work, id)), password);
    }

    private static StoredAccount Describe(Account account) =>
        new(
            account.Id,
            account.UserName!,
            account.Role,
            account.PasswordHash is not null,
            account.IsDisabled,
            account.LockoutEnd > DateTimeOffset.UtcNow,
            new(account.CreatedAt.Ticks, TimeSpan.Zero)
        );

    private static Role Known(Role role) =>
        Enum.IsDefined(role) ? role : throw new InputException("A role is viewer, analyst or admin.");

    private static Account Local(Account account) =>
        account.PasswordHash is null
            ? throw new InputException($"The role and password of {account.UserName} are kept by the sign-in provider.")
            : account;

    // So the last admin cannot lock everybody out.
    private static Task<Account> OtherAsync(AccountWork work, string id) =>
        id == Actor.Current.AccountId
            ? throw new InputException("Only another admin can change your account.")
            : work.GetAsync(id);

    private AccountWork AsAdmin()
    {
        Actor.Require(Role.Admin);
        return new(scopes);
    }
}

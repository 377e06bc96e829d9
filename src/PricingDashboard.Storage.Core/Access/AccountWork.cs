using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>
/// Identity's manager and its context, for one operation. A note on the context is stored with the change that the
/// manager saves next.
/// </summary>
internal sealed class AccountWork(IServiceScopeFactory scopes) : IDisposable
{
    private readonly IServiceScope scope = scopes.CreateScope();

    public UserManager<Account> Users => scope.ServiceProvider.GetRequiredService<UserManager<Account>>();
    public PricingContext Db => scope.ServiceProvider.GetRequiredService<PricingContext>();

    public static void Ensure(IdentityResult result)
    {
        if (!result.Succeeded)
        {
            throw new InputException([.. result.Errors.Select(error => new InputProblem(error.Description))]);
        }
    }

    public async Task<Account> GetAsync(string? id) =>
        await Users.FindByIdAsync(id ?? "") ?? throw new InputException("There is no such account.");

    public async Task<Account> AddLocalAsync(string name, string password, Role role)
    {
        name = name.Trim();
        if (
            name.Length is 0 or > 100
            || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || "._-@".Contains(letter))
        )
        {
            throw new InputException("A name has 1 to 100 characters: letters, digits and . _ - @");
        }

        var account = new Account
        {
            UserName = name,
            Role = role,
            CreatedAt = DateTime.UtcNow,
        };
        Db.Note("Added account", name, Actor.Word(role));
        Ensure(await Users.CreateAsync(account, password));
        return account;
    }

    /// <summary>Also lifts a lockout and ends the account's sessions.</summary>
    public async Task SetPasswordAsync(Account account, string password)
    {
        foreach (var validator in Users.PasswordValidators)
        {
            Ensure(await validator.ValidateAsync(Users, account, password));
        }

        account.PasswordHash = Users.PasswordHasher.HashPassword(account, password);
        account.LockoutEnd = null;
        account.AccessFailedCount = 0;
        Db.Note("Set password", account.UserName);
        Ensure(await Users.UpdateSecurityStampAsync(account));
    }

    public void Dispose() => scope.Dispose();
}

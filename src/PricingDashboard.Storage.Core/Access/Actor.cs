using PricingDashboard.Engine;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>Who is acting. It flows with a request or a tab's activity into whatever they start.</summary>
/// <param name="name">Null without sign-in.</param>
/// <param name="role">Null for somebody who may do nothing.</param>
/// <param name="accountId">Null without sign-in.</param>
public sealed class Actor(string? name, Role? role, string? accountId = null)
{
    private static readonly AsyncLocal<Actor?> Flowing = new();

    /// <summary>The program itself: starting up, a worker, a command.</summary>
    public static Actor Server { get; } = new(null, Database.Role.Admin);

    public static Actor Current => Flowing.Value ?? Server;

    public string? Name => name;
    public string? AccountId => accountId;

    /// <summary>An open tab's actor is given its account's role anew before each action.</summary>
    public Role? Role { get; set; } = role;

    public static bool May(Role needed) => Current.Role >= needed;

    /// <exception cref="AccessDeniedException">Whoever is acting has a lesser role.</exception>
    public static void Require(Role needed, string what = "This")
    {
        if (!May(needed))
        {
            throw new AccessDeniedException(Refusal(needed, what));
        }
    }

    public static string Refusal(Role needed, string what = "This") =>
        Current.Role is { } held
            ? $"{what} needs the {Word(needed)} role, and yours is {Word(held)}. An admin can change that."
            : "You are not signed in.";

    public static string Word(Role role) => role.ToString().ToLowerInvariant();

    /// <summary>Acts as this one until disposed.</summary>
    public IDisposable Act()
    {
        var before = new Restorer(Flowing.Value);
        Flowing.Value = this;
        return before;
    }

    private sealed class Restorer(Actor? before) : IDisposable
    {
        public void Dispose() => Flowing.Value = before;
    }
}

/// <summary>A kind of refused input, so that a page shows it wherever it shows those.</summary>
public sealed class AccessDeniedException(string message) : InputException(message);

using System.Security.Cryptography;
using System.Text;
using PricingDashboard.Engine;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Access;

/// <summary>
/// The one-time token by which whoever can read the server's output becomes its first admin. It lives in memory alone.
/// </summary>
internal sealed class FirstAdmin(AccessPolicy policy, SignIns signIns, ILogger<FirstAdmin> logger)
    : IHostedService,
        IDisposable
{
    private readonly SemaphoreSlim claiming = new(1);

    public string? Token { get; private set; }

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        if (policy is { RequiresSignIn: false, IsPersonal: false })
        {
            logger.LogWarning(
                "Sign-in is off: anybody who can reach this server can read and change everything on it."
            );
        }

        if (policy is { RequiresSignIn: true, Options.LocalAccounts: true } && await IsNeededAsync())
        {
            Token = RandomNumberGenerator.GetHexString(32, lowercase: true);
            logger.LogWarning("To make an admin, open /setup and enter this one-time token: {Token}", Token);
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task<bool> IsOpenAsync() => Token is not null && await IsNeededAsync();

    /// <exception cref="InputException">
    /// The token is wrong or used; or the name or password is refused, which leaves the token good.
    /// </exception>
    public async Task<Session> ClaimAsync(string token, string name, string password)
    {
        await claiming.WaitAsync();
        try
        {
            if (
                !await IsOpenAsync()
                || !CryptographicOperations.FixedTimeEquals(
                    Encoding.UTF8.GetBytes(token.Trim()),
                    Encoding.UTF8.GetBytes(Token!)
                )
            )
            {
                throw new InputException(
                    "That is not the token that the server printed at its last start, or it has been used."
                );
            }

            var session = await signIns.AsNewAdminAsync(name, password);
            Token = null;
            return session;
        }
        finally
        {
            claiming.Release();
        }
    }

    public void Dispose() => claiming.Dispose();

    private async Task<bool> IsNeededAsync() => policy.Options.RecoverAdmin || !await signIns.HasAdminAsync();
}

using System.Net;
using PricingDashboard.Engine;

namespace PricingDashboard.Web.Access;

/// <summary>What follows from the settings and from where the server listens.</summary>
public sealed class AccessPolicy
{
    private readonly string[] hosts;

    /// <exception cref="InputException">
    /// A setting is unknown or wrong. A mistyped one must not leave the server open.
    /// </exception>
    public AccessPolicy(IConfiguration configuration)
    {
        Options = Read(configuration.GetSection("Access"));
        hosts = AccessOptions.Split(Options.AllowedHosts);
        Proxies = [.. AccessOptions.Split(Options.KnownProxies).Select(Network)];
        var shared = hosts.Length > 0 || Proxies.Count > 0 || !ListensOnLoopbackOnly(configuration);
        RequiresSignIn =
            Options.SignIn == SignInMode.Required
            || (Options.SignIn == SignInMode.Auto && (shared || Options.OpenIdConnect is not null));
        IsPersonal = !shared && !RequiresSignIn;
    }

    public AccessOptions Options { get; }
    public IReadOnlyList<IPNetwork> Proxies { get; }
    public bool RequiresSignIn { get; }

    /// <summary>
    /// One person's server on their own machine: no sign-in, no rate limits and nobody from elsewhere.
    /// </summary>
    public bool IsPersonal { get; }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>
    /// Without sign-in a name must be known, or a page on another site could point its own name at this server and read
    /// it.
    /// </summary>
    public bool Allows(string host) =>
        IsLoopback(host)
        || hosts.Contains(host, StringComparer.OrdinalIgnoreCase)
        || (
            !IsPersonal
            && hosts.Length == 0
            && (
                RequiresSignIn
                || IPAddress.TryParse(host, out _)
                || host.Equals(Environment.MachineName, StringComparison.OrdinalIgnoreCase)
            )
        );

    private static bool ListensOnLoopbackOnly(IConfiguration configuration)
    {
        string[] urls =
        [
            .. AccessOptions.Split(configuration[WebHostDefaults.ServerUrlsKey] ?? ""),
            .. configuration.GetSection("Kestrel:Endpoints").GetChildren().Select(endpoint => endpoint["Url"] ?? ""),
        ];

        // Ports alone mean every address, and count only where no URL is given.
        return urls.Length > 0
            ? urls.All(url =>
                Uri.TryCreate(url, UriKind.Absolute, out var parsed)
                && IsLoopback(BindingAddress.Parse(url).Host)
                && parsed.IsLoopback
            )
            : string.IsNullOrEmpty(
                configuration[WebHostDefaults.HttpPortsKey] + configuration[WebHostDefaults.HttpsPortsKey]
            );
    }

    private static AccessOptions Read(IConfigurationSection section)
    {
        AccessOptions options;
        try
        {
            options = section.Get<AccessOptions>(binder => binder.ErrorOnUnknownConfiguration = true) ?? new();
        }
        catch (InvalidOperationException error)
        {
            var cause = error.InnerException is InvalidOperationException inner ? inner : error;
            throw new InputException($"A setting under Access is unknown or has a wrong value. {cause.Message}");
        }

        Check(Enum.IsDefined(options.SignIn), "SignIn", "is Auto, Required or Off");
        Check(options.SessionHours is >= 1 and <= 8760, "SessionHours", "is 1 to 8760");
        Check(options.SignInsPerMinute >= 1, "SignInsPerMinute", "is at least 1");
        Check(options.RequestsPerMinute >= 1, "RequestsPerMinute", "is at least 1");
        Check(
            options.LocalAccounts || options.OpenIdConnect is not null,
            "LocalAccounts",
            "can be false only with Access:OpenIdConnect"
        );
        Check(
            AccessOptions.Split(options.AllowedHosts).All(host => Uri.CheckHostName(host) != UriHostNameType.Unknown),
            "AllowedHosts",
            "lists host names, without scheme, port or wildcard"
        );
        if (options.OpenIdConnect is { } provider)
        {
            Check(
                Uri.TryCreate(provider.Authority, UriKind.Absolute, out var url)
                    && (url.Scheme == "https" || (url.Scheme == "http" && url.IsLoopback)),
                "OpenIdConnect:Authority",
                "is the provider's https address"
            );
            Check(provider.ClientId.Length > 0, "OpenIdConnect:ClientId", "is needed");
            Check(
                provider.DefaultRole is not { } role || Enum.IsDefined(role),
                "OpenIdConnect:DefaultRole",
                "is Viewer, Analyst or Admin"
            );
        }

        return options;
    }

    private static void Check(bool holds, string key, string rule)
    {
        if (!holds)
        {
            throw new InputException($"The setting Access:{key} {rule}.");
        }
    }

    private static IPNetwork Network(string text) =>
        IPAddress.TryParse(text, out var address) ? new(address, address.GetAddressBytes().Length * 8)
        : IPNetwork.TryParse(text, out var network) ? network
        : throw new InputException(
            $"The setting Access:KnownProxies lists addresses or networks such as 10.0.0.0/24, and '{text}' is neither."
        );
}

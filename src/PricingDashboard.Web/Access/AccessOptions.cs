using PricingDashboard.Storage.Database;

namespace PricingDashboard.Web.Access;

public enum SignInMode
{
    Auto,
    Required,
    Off,
}

/// <summary>The settings under "Access". Lists are separated by commas.</summary>
public sealed record AccessOptions
{
    public SignInMode SignIn { get; init; }

    /// <summary>The names by which users reach the server.</summary>
    public string AllowedHosts { get; init; } = "";

    /// <summary>Addresses or networks whose X-Forwarded headers are believed.</summary>
    public string KnownProxies { get; init; } = "";

    public bool LocalAccounts { get; init; } = true;

    /// <summary>Prints a one-time token although there is an admin.</summary>
    public bool RecoverAdmin { get; init; }

    public int SessionHours { get; init; } = 12;
    public int SignInsPerMinute { get; init; } = 20;
    public int RequestsPerMinute { get; init; } = 1200;
    public ProviderOptions? OpenIdConnect { get; init; }

    internal static string[] Split(string list) =>
        list.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}

/// <summary>An OpenID Connect provider, and which values of its role claim give which role.</summary>
public sealed record ProviderOptions
{
    public string Authority { get; init; } = "";
    public string ClientId { get; init; } = "";
    public string? ClientSecret { get; init; }
    public string DisplayName { get; init; } = "your organisation";

    /// <summary>Asked for besides openid and profile.</summary>
    public string Scopes { get; init; } = "";

    public string NameClaim { get; init; } = "preferred_username";
    public string RoleClaim { get; init; } = "roles";
    public string Admins { get; init; } = "admin";
    public string Analysts { get; init; } = "analyst";
    public string Viewers { get; init; } = "viewer";

    /// <summary>For somebody with none of those values. Null refuses them.</summary>
    public Role? DefaultRole { get; init; }

    internal Role? RoleOf(IEnumerable<string> values)
    {
        return Has(Admins) ? Role.Admin
            : Has(Analysts) ? Role.Analyst
            : Has(Viewers) ? Role.Viewer
            : DefaultRole;

        bool Has(string list) => AccessOptions.Split(list).Intersect(values, StringComparer.Ordinal).Any();
    }
}

using Microsoft.AspNetCore.Identity;

namespace PricingDashboard.Storage.Database;

/// <summary>Each may do all that the one before may.</summary>
public enum Role
{
    Viewer,
    Analyst,
    Admin,
}

/// <summary>A local account, or one that an OpenID Connect provider vouches for.</summary>
public sealed class Account : IdentityUser
{
    public Role Role { get; set; }
    public bool IsDisabled { get; set; }
    public DateTime CreatedAt { get; init; }
}

internal sealed class ApiTokenRow
{
    public required string Id { get; init; }
    public required string AccountId { get; init; }
    public required string Name { get; init; }

    /// <summary>The token itself is never stored.</summary>
    public required string Hash { get; init; }

    /// <summary>The most that it may do, whatever its account may.</summary>
    public required Role Role { get; init; }

    public required DateTime CreatedAt { get; init; }
    public DateTime? ExpiresAt { get; init; }
    public DateTime? RevokedAt { get; set; }
}

internal sealed class AuditRow
{
    public required string Id { get; init; }
    public required DateTime Time { get; init; }
    public string? Actor { get; init; }
    public required string Action { get; init; }
    public string? Subject { get; init; }
    public string? Detail { get; init; }
}

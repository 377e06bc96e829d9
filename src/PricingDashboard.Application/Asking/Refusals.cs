using PricingDashboard.Storage;

namespace PricingDashboard.Application;

/// <summary>What was asked for does not exist.</summary>
public sealed class NotFoundException(string message) : Exception(message)
{
    public NotFoundException(string kind, string id)
        : this($"There is no {kind} '{id}'.") { }
}

/// <summary>A run exists, but is not in a state to give what was asked for.</summary>
public sealed class RunStatusException(StoredRun run, string consequence)
    : Exception(
        $"{consequence}: the run's status is {run.Status.ToString().ToLowerInvariant()}. {run.Error}".TrimEnd()
    );

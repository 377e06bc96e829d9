using PricingDashboard.Engine;
using PricingDashboard.Engine.DayAhead;
using PricingDashboard.Engine.Results;

namespace PricingDashboard.Storage;

public static class CommittedCases
{
    /// <summary>
    /// Stores a copy of a day-ahead run's case in which its units have the statuses that the run committed.
    /// </summary>
    /// <exception cref="InputException">The run is not a finished day-ahead run.</exception>
    public static async Task<StoredCase> DeriveCommittedAsync(
        this CaseStore cases,
        RunReader dayAhead,
        CancellationToken cancellation = default
    )
    {
        var run = dayAhead.Run;
        if (run.Status != RunStatus.Done || !dayAhead.Market.Design.Commits)
        {
            throw new InputException("Only a day-ahead run that is done has a commitment to use.");
        }

        var parent = await cases.GetAsync(run.CaseId, cancellation);
        List<HourCommitment> hours = await dayAhead
            .IntervalsAsync(cancellation)
            .Select(hour => hour.Detail.Commitment!)
            .ToListAsync(cancellation);
        var description =
            $"Give {hours[0].Hours.Count(state => state != 0):N0} units the "
            + $"statuses that the day-ahead market committed under {run.VersionName}";
        var name = parent.Name.Length <= 80 ? parent.Name : string.Concat(parent.Name.EnumerateRunes().Take(60)) + "…";
        var committed = RealTimeCommitment.Apply(await cases.LoadAsync(parent.Id, cancellation), hours);
        return await cases.AddDerivedAsync(
            parent,
            $"{name}: day-ahead commitment",
            new(committed, Descriptions: [description], Warnings: []),
            [],
            cancellation
        );
    }
}

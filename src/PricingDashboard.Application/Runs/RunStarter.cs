using PricingDashboard.Application;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Markets;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Zonal;

namespace PricingDashboard.Storage;

/// <summary>Starts runs under the current engine, using again whatever that engine has priced already.</summary>
internal sealed class RunStarter(
    CurrentEngine engine,
    CaseStore cases,
    RunRecords records,
    RunChunks chunks,
    IRunQueue queue
) : IDisposable
{
    private readonly SemaphoreSlim starting = new(1);

    public async Task<string> StartAsync(
        string caseId,
        ParameterVersion version,
        RunOptions options,
        CancellationToken cancellation
    )
    {
        var source = await LoadFittingAsync(caseId, version, options, cancellation);
        return await AddAsync(source, InputsOf(caseId, source, version, options), cancellation);
    }

    public async Task<string> FindOrStartAsync(
        string caseId,
        ParameterVersion version,
        RunOptions options,
        CancellationToken cancellation
    )
    {
        var source = await LoadFittingAsync(caseId, version, options, cancellation);
        var inputs = InputsOf(caseId, source, version, options);
        await starting.WaitAsync(cancellation);
        try
        {
            return await records.FindEqualAsync(inputs, cancellation) ?? await AddAsync(source, inputs, cancellation);
        }
        finally
        {
            starting.Release();
        }
    }

    /// <summary>A finished run with the dispatch that this market would give, if there is one.</summary>
    public Task<string?> FindDispatchAsync(string caseId, Market market, CancellationToken cancellation)
    {
        var unnamed = new ParameterVersion("", "", market.Parameters);
        return records.FindDispatchAsync(InputsOf(caseId, market.Case, unnamed, market.Options), cancellation);
    }

    public void Dispose() => starting.Dispose();

    private async Task<MarketCase> LoadFittingAsync(
        string caseId,
        ParameterVersion version,
        RunOptions options,
        CancellationToken cancellation
    )
    {
        var source = await cases.LoadForPricingAsync(caseId, cancellation);
        ZonalRules.EnsureFit(source, version.Parameters, options);
        return source;
    }

    // A time that is not used, or is written with another offset, must not make two runs differ.
    private RunInputs InputsOf(string caseId, MarketCase source, ParameterVersion version, RunOptions options)
    {
        DateTimeOffset? start = source.Times.Count == 0 && options.Time is { } time ? CentralTime.Of(time) : null;
        return new(caseId, version, options with { Time = start }, engine.Revision);
    }

    private async Task<string> AddAsync(MarketCase source, RunInputs inputs, CancellationToken cancellation)
    {
        var intervalCount =
            inputs.Options.Market == MarketKind.RealTime
                ? CaseCounts.Of(source).Intervals
                : Market.Create(source, inputs.Version.Parameters, inputs.Options).IntervalCount;
        var borrowed = await Task.Run(() => BorrowDispatchAsync(source, inputs, cancellation), cancellation);
        var (id, status) = await records.AddAsync(inputs, intervalCount, borrowed, cancellation);
        if (status == RunStatus.Queued)
        {
            queue.Enqueue(id);
        }

        return id;
    }

    private async Task<BorrowedDispatch?> BorrowDispatchAsync(
        MarketCase source,
        RunInputs inputs,
        CancellationToken cancellation
    )
    {
        if (await records.FindDispatchAsync(inputs, cancellation) is not { } lender)
        {
            return null;
        }

        var market = Market.Create(source, inputs.Version.Parameters, inputs.Options);
        var summaries = await chunks.SummariesAsync(lender, cancellation);
        return CapSwitch.Standing(market, summaries) == summaries.Count
            ? new(lender, summaries.ConvertAll(summary => market.WithAdders(summary).Adders))
            : null;
    }
}

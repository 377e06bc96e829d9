using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis.Caps;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Components.Pages.Caps;

public sealed partial class IrresolvableView(RunStore runs, VersionStore versions) : IDisposable
{
    private const int MostNotes = 3;
    private const int PageSize = 10;
    private const string Choices =
        "The formulas are ERCOT's. These choices are not: off-line units count, the highest MOC breaks a tie, "
        + "business days have no holidays, and the margin is at this run's prices.";
    private const string NoneTriggered = "None meets the trigger. Take them as triggered to see what they would get.";

    private IReadOnlyList<StoredRun> stored = [];
    private IReadOnlyList<InputProblem> problems = [];
    private IReadOnlyList<PeriodRow> periods = [];
    private IrresolvableOptions options = new();
    private CancellationTokenSource? work;
    private IrresolvableStudy? study;
    private RunReader? reader;
    private string? asked;
    private bool busy;

    private IReadOnlyList<string> Limits => options.ReliabilityLimits;

    public void Dispose()
    {
        work?.Cancel();
        work?.Dispose();
        work = null;
    }

    protected override async Task OnInitializedAsync()
    {
        var zonal = (await versions.ListAsync()).Where(each => each.Parameters.Zonal is not null).ToList();
        stored = [.. (await runs.ListAsync()).Where(run => run.Id == Query["run"] || IsOfSced(run))];

        bool IsOfSced(StoredRun run) =>
            run is { Status: RunStatus.Done, Options.Market: MarketKind.RealTime }
            && !zonal.Exists(version => version.Id == run.VersionId);
    }

    protected override async Task OnParametersSetAsync()
    {
        var wanted = Query.WithoutTrial().With("tried", null).Link;
        if (asked == wanted)
        {
            return;
        }

        asked = wanted;
        Dispose();
        var cancellation = (work = new()).Token;
        reader = reader?.Run.Id == Query["run"] ? reader : null;
        study = null;
        problems = [];
        busy = true;
        try
        {
            await StudyAsync(cancellation);
        }
        catch (Exception error)
            when (error is InputException or NotFoundException or RunStatusException or OperationCanceledException)
        {
            problems = cancellation.IsCancellationRequested ? problems : [new(error.Message)];
        }

        // A later request, if there is one, is still at work.
        busy &= cancellation.IsCancellationRequested;
    }

    private static string? Scope(StoredRun run) =>
        run.Options.Contingencies == ContingencyScope.Listed
            ? null
            : $", contingencies {run.Options.Contingencies.ToString().ToLowerInvariant()}";

    private async Task StudyAsync(CancellationToken cancellation)
    {
        if (Query["run"] is not { } id)
        {
            return;
        }

        var opened = await runs.OpenDoneAsync(id, "Its irresolvable constraints are not known", cancellation);
        cancellation.ThrowIfCancellationRequested();
        reader = opened;
        var chosen = options = IrresolvableFields.Read(name => Query[name]);
        var found = await Task.Run(
            () => IrresolvableStudy.OfAsync(opened.Market, () => opened.IntervalsAsync(cancellation), chosen),
            cancellation
        );
        cancellation.ThrowIfCancellationRequested();
        study = found;
        periods =
        [
            .. found.Constraints.SelectMany(each => each.Periods, (each, period) => new PeriodRow(each, period)),
        ];
    }

    private Task ChangeAsync(CapQuery changed) => OnChange.InvokeAsync(changed.WithoutTrial());

    // Reliability limits and overrides name rows of one case.
    private Task PickRunAsync(ChangeEventArgs picked) =>
        ChangeAsync(Query.With("run", picked.Value as string).With("irols", null).With("overridden", null));

    private Task ToggleLimitAsync(ChangeEventArgs picked)
    {
        var id = picked.Value as string ?? "";
        var ids = Limits.Contains(id) ? Limits.Except([id]) : Limits.Append(id);
        return ChangeAsync(Query.With("irols", string.Join(',', ids)));
    }
}

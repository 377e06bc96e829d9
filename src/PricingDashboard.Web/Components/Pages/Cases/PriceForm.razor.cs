using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Zonal;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Cases;

public partial class PriceForm(VersionStore versions, RunStore runs, CaseStore cases, NavigationManager navigation)
{
    private IReadOnlyList<ParameterVersion> all = BuiltInVersions.All;
    private IReadOnlyList<InputProblem> problems = [];
    private string versionId = BuiltInVersions.Default.Id;
    private string otherId = BuiltInVersions.Nodal2010.Id;
    private ContingencyScope scope;
    private MarketKind market;
    private DateTime? clock = CaseTimeline.DefaultTime.DateTime;
    private bool starting;

    [Parameter, EditorRequired]
    public StoredCase Case { get; set; } = null!;

    // The default time is nobody's choice, so it suggests no version.
    private DateTimeOffset? TypedTime =>
        clock is { } typed && typed != CaseTimeline.DefaultTime.DateTime ? CentralTime.FromClock(typed) : null;

    // A zonal case is offered only zonal versions, and a nodal one only nodal.
    protected override async Task OnParametersSetAsync()
    {
        var source = await cases.LoadAsync(Case.Id);
        all = [.. (await versions.ListAsync()).Where(version => ZonalRules.Fits(source, version.Parameters))];
        if (!all.Any(version => version.Id == versionId))
        {
            var isZonal = MarketDesign.Of(all[0].Parameters).IsZonal;
            versionId = isZonal ? all[0].Id : BuiltInVersions.Default.Id;
            otherId = isZonal ? all[^1].Id : BuiltInVersions.Nodal2010.Id;
        }
    }

    private async Task PriceAsync()
    {
        starting = true;
        try
        {
            navigation.NavigateTo(Links.Run(await runs.FindOrStartAsync(Case.Id, versionId, Chosen())));
        }
        catch (InputException error)
        {
            problems = error.Problems;
            starting = false;
        }
    }

    private void Compare()
    {
        try
        {
            var options =
                versionId == otherId ? throw new InputException("Choose two different versions to compare.") : Chosen();
            navigation.NavigateTo(Links.Compare(Case.Id, [versionId, otherId], options));
        }
        catch (InputException error)
        {
            problems = error.Problems;
        }
    }

    // The default time is left unsaid, so that this run is the one that a comparison or the API would make.
    private RunOptions Chosen() =>
        new()
        {
            Contingencies = scope,
            Market = market,
            Time =
                clock == CaseTimeline.DefaultTime.DateTime
                    ? null
                    : CentralTime.FromClock(clock ?? throw new InputException("Give the interval's date and time."))
                        ?? throw new InputException(
                            "That time does not exist: the clocks skip it when daylight saving begins."
                        ),
        };
}

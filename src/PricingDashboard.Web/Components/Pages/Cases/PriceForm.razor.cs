using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Cases;

public partial class PriceForm(VersionStore versions, RunStore runs, NavigationManager navigation)
{
    private IReadOnlyList<ParameterVersion> all = BuiltInVersions.All;
    private IReadOnlyList<InputProblem> problems = [];
    private string versionId = BuiltInVersions.Default.Id;
    private string otherId = BuiltInVersions.Nodal2010.Id;
    private ContingencyScope scope;
    private MarketKind market;
    private DateTime? clock = CaseTimeline.DefaultTime.DateTime;
    private bool starting;

    [Parameter, EditorRequired] public StoredCase Case { get; set; } = null!;

    protected override async Task OnInitializedAsync() => all = await versions.ListAsync();

    private async Task PriceAsync()
    {
        starting = true;
        try
        {
            navigation.NavigateTo(Links.Run(await runs.FindOrStartAsync(Case.Id, versionId, Chosen())));
        }
        catch (InputException error)
        {
            (problems, starting) = (error.Problems, false);
        }
    }

    private void Compare()
    {
        try
        {
            var options = versionId == otherId ? throw new InputException("Choose two different versions to compare.") : Chosen();
            navigation.NavigateTo(Links.Compare(Case.Id, [versionId, otherId], options));
        }
        catch (InputException error)
        {
            problems = error.Problems;
        }
    }

    // The default time is left unsaid, so that this run is the one that a comparison or the API would make.
    private RunOptions Chosen() => new()
    {
        Contingencies = scope,
        Market = market,
        Time = clock == CaseTimeline.DefaultTime.DateTime
            ? null
            : CentralTime.FromClock(clock ?? throw new InputException("Give the interval's date and time."))
                ?? throw new InputException("That time does not exist: the clocks skip it when daylight saving begins."),
    };
}

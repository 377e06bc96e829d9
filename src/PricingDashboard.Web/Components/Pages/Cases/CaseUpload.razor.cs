using Microsoft.AspNetCore.Components;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Components.Pages.Cases;

/// <summary>Stores the chosen files as one case.</summary>
public partial class CaseUpload(CaseStore cases, NavigationManager navigation)
{
    private string loadMw = "";
    private string scenarioStart = "";
    private bool useMatpowerRamps;

    private Formats.CaseReadOptions Options()
    {
        var options = new Formats.CaseReadOptions
        {
            UseMatpowerRamps = useMatpowerRamps,
            LoadMw = Formats.LoadField.Read("Load", loadMw),
        };
        return string.IsNullOrWhiteSpace(scenarioStart)
            ? options
            : options with
            {
                ScenarioStart = Formats.TimeField.Read("Scenarios start", scenarioStart),
            };
    }

    private async Task StoreAsync(string name, IReadOnlyList<Formats.InputFile> files) =>
        navigation.NavigateTo($"cases/{(await cases.AddAsync(name, files, Options())).Id}");
}

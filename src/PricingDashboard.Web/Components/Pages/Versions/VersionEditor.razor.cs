using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Components.Pages.Versions;

public partial class VersionEditor(VersionStore versions, NavigationManager navigation)
{
    // What a section held when it was switched off, so that switching it on again loses nothing.
    private readonly Dictionary<SectionParameter, MarketParameters> shelved = [];
    private ParameterVersion? parent;
    private MarketParameters? draft;
    private IReadOnlyList<InputProblem> faults = [];
    private IReadOnlyList<InputProblem> refusal = [];
    private string name = "";
    private string note = "";
    private bool loaded;
    private bool saving;

    [Parameter]
    public string Id { get; set; } = "";

    private IEnumerable<IGrouping<string, Parameter>> Sections => ParameterSections.Of(draft!);

    private List<InputProblem> Doubts =>
        [.. ParameterValidation.Doubts(draft!).Select(doubt => new InputProblem(doubt))];

    private string Status =>
        faults.Count == 0
            ? "A saved version cannot be changed."
            : "To save, correct: "
                + string.Join(", ", faults.Select(fault => ParameterCatalog.Find(fault.Column!)?.Label).Distinct())
                + ".";

    protected override async Task OnParametersSetAsync()
    {
        if (parent?.Id != Id)
        {
            parent = await versions.FindAsync(Id);
            draft = parent?.Parameters;
            faults = [];
            loaded = true;
            shelved.Clear();
        }
    }

    private void Set(Parameter entry, object? value)
    {
        if (entry is SectionParameter section && value is true && shelved.TryGetValue(section, out var before))
        {
            draft = section.WithSectionOf(draft!, before);
        }
        else
        {
            if (entry is SectionParameter closing && value is false)
            {
                shelved[closing] = draft!;
            }

            draft = entry.With(draft!, value);
        }

        faults = ParameterValidation.Problems(draft);
    }

    private async Task SaveAsync()
    {
        if (saving)
        {
            return;
        }

        saving = true;
        try
        {
            navigation.NavigateTo($"versions/{(await versions.AddAsync(name, draft!, Id, note)).Id}");
        }
        catch (InputException error)
        {
            refusal = error.Problems;
            saving = false;
        }
    }
}

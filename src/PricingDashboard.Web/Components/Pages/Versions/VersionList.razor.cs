using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Formats.Versions;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Versions;

public partial class VersionList(VersionStore versions, NavigationManager navigation)
{
    private IReadOnlyList<ParameterVersion>? all;
    private IReadOnlyDictionary<string, string>? authors;
    private IReadOnlyList<InputProblem> problems = [];

    protected override async Task OnInitializedAsync()
    {
        authors = await versions.AuthorsAsync();
        all = await versions.ListAsync();
    }

    private TableColumns<ParameterVersion> Columns(RenderFragment<ParameterVersion> derive) =>
        new TableColumns<ParameterVersion>()
            .Text("Name", version => version.Name, version => $"versions/{version.Id}")
            .Text("Id", version => version.Id)
            .Number("Base-case cap", version => version.Parameters.TransmissionCaps.BaseCase, Format.PerMw, term: "Cap")
            .Number("Offer cap", version => version.Parameters.OfferCap, Format.PerMwh)
            .Number("VOLL", version => version.Parameters.Ordc?.Voll, Format.PerMwh)
            .Number("X", version => version.Parameters.Ordc?.MinimumContingencyMw, "MW")
            .Text(
                "Parent",
                version => version.ParentId,
                version => version.ParentId is null ? null : $"versions/{version.ParentId}"
            )
            .Author(version => authors?.GetValueOrDefault(version.Id))
            .Text("Saved", version => version.CreatedAt is null ? "Built in" : Format.Time(version.CreatedAt))
            .Text("Note", version => version.Note)
            .Text("Action", _ => null, cell: derive);

    private async Task ImportAsync(InputFileChangeEventArgs picked)
    {
        try
        {
            var read = VersionJson.Read(await picked.File.ReadAsync(VersionJson.MostBytes));

            // An edited export descends from the version that it was exported from.
            var parent = await versions.FindAsync(read.Id) ?? await versions.FindAsync(read.ParentId ?? "");
            var name = string.IsNullOrWhiteSpace(read.Name)
                ? Path.GetFileNameWithoutExtension(picked.File.Name)
                : read.Name;
            var saved = await versions.AddAsync(
                name == parent?.Name ? $"{name} (imported)" : name,
                read.Parameters,
                parent?.Id,
                read.Note
            );
            navigation.NavigateTo($"versions/{saved.Id}");
        }
        catch (InputException error)
        {
            problems = error.Problems;
        }
    }
}

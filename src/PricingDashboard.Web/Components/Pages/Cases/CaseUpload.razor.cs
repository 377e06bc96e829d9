using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using PricingDashboard.Engine;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Cases;

/// <summary>Gathers files over several drops, since a case's files often lie in several folders, then stores them as one case.</summary>
public partial class CaseUpload(CaseStore cases, NavigationManager navigation)
{
    private const long MostBytes = Api.RequestBody.MostUploadBytes;
    private const int MostFiles = 200;

    private readonly List<Formats.InputFile> files = [];
    private List<InputProblem> problems = [];
    private string name = "";
    private string loadMw = "";
    private string scenarioStart = "";
    private bool useMatpowerRamps;
    private string? activity;
    private double? progress;

    private async Task ReceiveAsync(InputFileChangeEventArgs picked)
    {
        if (picked.FileCount + files.Count > MostFiles)
        {
            problems = [new($"Choose at most {MostFiles} files, or zip them.")];
            return;
        }

        problems = [];
        foreach (var file in picked.GetMultipleFiles(MostFiles))
        {
            (activity, progress) = ($"Receiving {file.Name}", 0);
            try
            {
                var room = MostBytes - files.Where(other => other.Name != file.Name).Sum(other => (long)other.Bytes.Length);
                var received = await file.ReadAsync(room, bytes =>
                {
                    progress += (double)bytes / file.Size;
                    StateHasChanged();
                });
                files.RemoveAll(other => other.Name == file.Name);
                files.Add(received);
            }
            catch (InputException error)
            {
                problems.AddRange(error.Problems);
            }
        }

        activity = null;
    }

    private Formats.CaseReadOptions Options()
    {
        var options = new Formats.CaseReadOptions { UseMatpowerRamps = useMatpowerRamps, LoadMw = Formats.LoadField.Read("Load", loadMw) };
        return string.IsNullOrWhiteSpace(scenarioStart) ? options : options with { ScenarioStart = Formats.TimeField.Read("Scenarios start", scenarioStart) };
    }

    private async Task UploadAsync()
    {
        if (activity is not null)
        {
            return;
        }

        (activity, progress, problems) = ("Reading the case", null, []);
        try
        {
            navigation.NavigateTo($"cases/{(await cases.AddAsync(name, [.. files], Options())).Id}");
        }
        catch (InputException error)
        {
            (problems, activity) = ([.. error.Problems], null);
        }
    }
}

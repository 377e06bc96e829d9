using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using PricingDashboard.Engine;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>
/// Gathers files over several drops, since they often lie in several folders, then hands them over under one name.
/// </summary>
public partial class UploadForm(Formats.Input.InputLimits limits)
{
    private const int MaxFiles = 200;

    private readonly List<Formats.InputFile> files = [];
    private List<InputProblem> problems = [];
    private string name = "";
    private string? activity;
    private double? progress;

    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    /// <summary>What the user is told while the files are read.</summary>
    [Parameter, EditorRequired]
    public string Activity { get; set; } = "";

    /// <summary>Stores the files and leaves the page, or throws <see cref="InputException"/>.</summary>
    [Parameter, EditorRequired]
    public Func<string, IReadOnlyList<Formats.InputFile>, Task> Store { get; set; } = null!;

    /// <summary>Which files are taken.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    /// <summary>Further fields, shown once there are files.</summary>
    [Parameter]
    public RenderFragment? Options { get; set; }

    private async Task ReceiveAsync(InputFileChangeEventArgs picked)
    {
        if (picked.FileCount + files.Count > MaxFiles)
        {
            problems = [new($"Choose at most {MaxFiles} files, or zip them.")];
            return;
        }

        problems = [];
        foreach (var file in picked.GetMultipleFiles(MaxFiles))
        {
            activity = $"Receiving {file.Name}";
            progress = 0;
            try
            {
                var room =
                    limits.UploadBytes
                    - files.Where(other => other.Name != file.Name).Sum(other => (long)other.Bytes.Length);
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

    private async Task UploadAsync()
    {
        if (activity is not null)
        {
            return;
        }

        activity = Activity;
        progress = null;
        problems = [];
        try
        {
            await Store(name, [.. files]);
        }
        catch (InputException error)
        {
            problems = [.. error.Problems];
            activity = null;
        }
    }
}

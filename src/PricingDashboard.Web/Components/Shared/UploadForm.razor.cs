using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using PricingDashboard.Engine;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>
/// Gathers files over several drops, since they often lie in several folders, then hands them over under one name.
/// </summary>
public partial class UploadForm(Formats.Input.InputLimits limits)
{
    private readonly long mostBytes = limits.UploadBytes;
    private readonly ChosenFiles files = new(limits);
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
        problems = [];
        activity = "Receiving the files";
        progress = 0;
        try
        {
            await files.AddAsync(picked, share =>
            {
                progress = share;
                StateHasChanged();
            });
        }
        catch (InputException error)
        {
            problems = [.. error.Problems];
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
            await Store(name, [.. files.All]);
        }
        catch (InputException error)
        {
            problems = [.. error.Problems];
            activity = null;
        }
    }
}

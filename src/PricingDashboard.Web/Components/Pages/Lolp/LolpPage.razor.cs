using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Parameters;
using PricingDashboard.Engine.Reserves;
using PricingDashboard.Formats.Lolp;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Lolp;

/// <summary>
/// Gathers reserve files, estimates from them, and saves a version. The files themselves are not stored.
/// </summary>
public partial class LolpPage(VersionStore versions, NavigationManager navigation, Formats.Input.InputLimits limits)
{
    private const string SampleFolder = "reserve-history";

    private static readonly string[] SampleFiles = ["hour_ahead.csv", "sced.csv"];

    private readonly ChosenFiles files = new(limits);
    private readonly Formats.Input.InputLimits inputLimits = limits;
    private IReadOnlyList<ParameterVersion> parents = [];
    private IReadOnlyList<InputProblem> problems = [];
    private ReserveHistoryReading? reading;
    private LolpEstimate? estimate;
    private LolpCurve curve;
    private string name = "";
    private bool busy;

    [SupplyParameterFromQuery]
    public string? Parent { get; set; }

    [SupplyParameterFromQuery]
    public string? Data { get; set; }

    [SupplyParameterFromQuery]
    public string? Discount { get; set; }

    private bool Sample => Data == "sample" && files.All.Count == 0;

    private string ParentId => Parent ?? BuiltInVersions.Default.Id;

    private bool Discounted => Discount == "true";

    private LolpMethod? ParentMethod =>
        parents.FirstOrDefault(version => version.Id == ParentId) is { } parent ? LolpMethod.Of(parent) : null;

    protected override async Task OnInitializedAsync() =>
        parents = [.. (await versions.ListAsync()).Where(version => MarketDesign.Of(version.Parameters).HasOrdc)];

    protected override Task OnParametersSetAsync() => AttemptAsync(EstimateAsync);

    private static Formats.InputFile ReadSample(string file) =>
        new(file, File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "samples", SampleFolder, file)));

    private void Go(bool sample, string? parent) =>
        navigation.SetQuery(new() { ["data"] = sample ? "sample" : null, ["parent"] = parent }, replace: false);

    private void SetDiscount(ChangeEventArgs ticked) =>
        navigation.SetQuery(new() { ["discount"] = ticked.Value is true ? "true" : null }, replace: false);

    private Task ShowSample()
    {
        files.Clear();
        if (Sample)
        {
            return AttemptAsync(EstimateAsync);
        }

        Go(sample: true, Parent);
        return Task.CompletedTask;
    }

    private Task ReceiveAsync(InputFileChangeEventArgs picked) =>
        AttemptAsync(async () =>
        {
            await files.AddAsync(picked);
            await EstimateAsync();
        });

    private Task RemoveAsync(Formats.InputFile file)
    {
        files.Remove(file);
        return AttemptAsync(EstimateAsync);
    }

    private Task RemoveAllAsync()
    {
        files.Clear();
        return AttemptAsync(EstimateAsync);
    }

    private async Task EstimateAsync()
    {
        reading = null;
        estimate = null;
        var discounted = Discounted;
        var parent = await versions.GetAsync(ParentId);

        // The box is hidden under a parent of an earlier formula, so its tick must not count there.
        var method = LolpMethod.Of(parent, discounted && LolpMethod.Of(parent).Redefined);
        Formats.InputFile[] chosen = Sample ? [.. SampleFiles.Select(ReadSample)] : [.. files.All];
        if (chosen.Length > 0)
        {
            var read = await Task.Run(() => ReserveHistoryReader.Read(chosen, inputLimits, method));

            // The choice may have been changed meanwhile, and that later estimate must stand.
            if (parent.Id == ParentId && discounted == Discounted)
            {
                reading = read;
                estimate = new(read.Hours, parent) { Method = method };
            }
        }
    }

    private Task SaveAsync() =>
        busy || estimate is null
            ? Task.CompletedTask
            : AttemptAsync(async () =>
            {
                var note = estimate.Note(curve) + (Sample ? " The data are synthetic." : "");
                navigation.NavigateTo(
                    $"versions/{(await versions.AddAsync(name, estimate.Apply(curve), estimate.Parent.Id, note)).Id}"
                );
            });

    private async Task AttemptAsync(Func<Task> step)
    {
        busy = true;
        problems = [];
        try
        {
            await step();
        }
        catch (InputException error)
        {
            problems = error.Problems;
        }
        finally
        {
            busy = false;
        }
    }
}

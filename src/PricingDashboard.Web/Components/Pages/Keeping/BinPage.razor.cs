using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;
using PricingDashboard.Web.Components.Shared;

namespace PricingDashboard.Web.Components.Pages.Keeping;

public partial class BinPage(RecycleBin bin, NavigationManager navigation)
{
    private IReadOnlyList<BinItem>? items;
    private IReadOnlyList<BinItem>? doomed;
    private IReadOnlyList<InputProblem>? problems;

    /// <summary>The id of what was just deleted.</summary>
    [SupplyParameterFromQuery]
    public string? Deleted { get; set; }

    private static bool IsAdmin => Actor.May(Role.Admin);

    private static bool MayRestore => Actor.May(Role.Analyst);

    private TableColumns<BinItem> Columns =>
        field ??= new TableColumns<BinItem>()
            .Text("Name", item => item.Name)
            .Text("Kind", item => item.Kind.ToString())
            .Text("Author", item => item.Author ?? Format.None)
            .Time("Deleted", item => item.DeletedAt)
            .Number("Runs that use it", item => item.UsedByRuns)
            .With(new("Actions", _ => null, _ => null) { Cell = Buttons, Exported = [] });

    protected override async Task OnInitializedAsync() => items = await bin.ListAsync();

    private static string ListOf(BinItem item) => $"{item.Kind.ToString().ToLowerInvariant()}s";

    private Task RestoreAsync(BinItem item) =>
        ChangeAsync(async () =>
        {
            await bin.RestoreAsync(item.Kind, item.Id);
            navigation.NavigateTo($"{ListOf(item)}/{item.Id}");
        });

    private Task EmptyAsync(IReadOnlyList<BinItem> chosen) => ChangeAsync(() => Task.Run(() => bin.EmptyAsync(chosen)));

    private async Task ChangeAsync(Func<Task> change)
    {
        doomed = null;
        problems = null;
        try
        {
            await change();
        }
        catch (InputException error)
        {
            problems = error.Problems;
        }

        items = await bin.ListAsync();
    }
}

using Microsoft.AspNetCore.Components;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Analysis;
using PricingDashboard.Engine.Pricing;
using PricingDashboard.Storage;
using PricingDashboard.Web.Components.Results;

namespace PricingDashboard.Web.Components.Pages.Runs;

public partial class RunPage(RunStore runs, CaseStore cases)
{
    private StoredRun? run;
    private (RunReader Reader, MapGrid Grid, IntervalView View)? shown;
    private IReadOnlyList<string> warnings = [];
    private IReadOnlyList<InputProblem>? problems;
    private int opening;
    private bool missing;
    private int latest;

    [Parameter]
    public string Id { get; set; } = "";

    /// <summary>"1" maps the reference LMPs while the steps are shown.</summary>
    [SupplyParameterFromQuery]
    public string? Step { get; set; }

    /// <summary>"off" keeps prices on the map while a constraint is selected.</summary>
    [SupplyParameterFromQuery]
    public string? Factors { get; set; }

    private double[]? MappedReference => (Tab, Step) is ("steps", "1") ? shown?.View.ReferenceLmps : null;

    private MarketDesign? Design => shown?.Reader.Market.Design;

    private bool WithAdder =>
        Adder == "on" && shown?.Reader.Summaries is [var first, ..] && PriceComponents.AddersOf(first).Any();

    protected override Task OnParametersSetAsync()
    {
        if (run?.Id != Id)
        {
            run = null;
            shown = null;
            warnings = [];
            missing = false;
            problems = null;
        }

        return RefreshAsync();
    }

    // Loads overlap while the slider moves; only the latest may show.
    private async Task RefreshAsync()
    {
        var ticket = ++latest;
        var before = shown;
        var current = run is { IsFinished: true } ? run : await runs.FindAsync(Id);
        var reader =
            current is not { IntervalsDone: > 0 } ? null
            : before?.Reader is { } open && IsCurrent(open.Run, current) ? open
            : await runs.OpenAsync(current.Id);
        if (reader is not { Summaries.Count: > 0 })
        {
            if (ticket == latest)
            {
                run = current;
                missing = current is null;
            }

            return;
        }

        var first =
            before is null || (reader != before.Value.Reader && reader.Run.IsFinished)
                ? Highlights.MostInteresting(reader.Summaries)
                : opening;
        var interval = IntervalOr(first, reader.Summaries.Count);
        var view =
            before?.View is { } same && same.Summary.Index == interval
                ? same
                : await IntervalView.LoadAsync(reader, interval);
        var grid = before?.Grid ?? await MapGrid.OfAsync(reader.Case);
        var notes = reader == before?.Reader ? warnings : await WarningsAsync(reader);
        if (ticket == latest)
        {
            run = current;
            shown = (reader, grid, view);
            warnings = notes;
            opening = first;
        }
    }

    private static bool IsCurrent(StoredRun opened, StoredRun now) =>
        (opened.Status, opened.IntervalsDone) == (now.Status, now.IntervalsDone);

    private async Task<IReadOnlyList<string>> WarningsAsync(RunReader reader)
    {
        var reading = (await cases.OfRunAsync(reader.Run)).Warnings;
        return await Task.Run(() => reader.Warnings.Union(reading).ToList());
    }

    private void SelectFactors(bool on) => Select(new() { ["factors"] = on ? null : "off" });

    private void SelectReference(bool on) => Select(new() { ["step"] = on ? "1" : null, ["resource"] = null });

    private async Task PriceAgainAsync() => Navigation.NavigateTo(Links.Run(await runs.PriceAgainAsync(run!)));

    private async Task StartAsync(string versionId)
    {
        try
        {
            Navigation.NavigateTo(Links.Run(await runs.FindOrStartAsync(run!.CaseId, versionId, run.Options)));
        }
        catch (InputException error)
        {
            problems = error.Problems;
        }
    }
}
